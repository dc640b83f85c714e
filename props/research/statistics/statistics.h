// Rank statistics. They need only the order of the values, so a trial that found nothing can stay in its sample.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

namespace epl::statistics {

/// Stands for a value that is only known to be beyond the cut-off. It ranks last, and ties with its like.
inline constexpr double censored = std::numeric_limits<double>::infinity();

/// It must not be empty.
using Sample = std::vector<double>;

struct Interval {
  double low;
  double high;
  double confidence;  ///< what it really has, which is at least what was asked
};

struct Median {
  double value;
  std::optional<Interval> interval;  ///< none if the sample is too small, as one of five is for 95%
};

/// The interval lies between two order statistics: it holds the values that the sign test does not reject.
Median median(Sample sample, double confidence = 0.95);

/// The value at a share of the way through the sorted sample, with linear interpolation.
double quantile(Sample sample, double share);

struct RankTest {
  double u;    ///< the pairs in which the first sample has the larger value, with a half for each tie
  double a12;  ///< Vargha and Delaney's effect size: `u` as a share of all pairs
  double p;    ///< two-sided
};

enum class Method : std::uint8_t {
  by_size,  ///< exact for up to 40 values in all
  exact,    ///< over all ways to split the pooled values, so ties are allowed for
  normal,   ///< with the corrections for ties and for continuity
};

RankTest mann_whitney(const Sample& first, const Sample& second, Method method = Method::by_size);

/// The two-sided p of so many wins and losses, if both are as likely.
double sign_test(std::uint64_t wins, std::uint64_t losses);

/// Holm's adjustment of the p-values of a family of tests, in their order.
std::vector<double> holm(const std::vector<double>& p_values);

}  // namespace epl::statistics
