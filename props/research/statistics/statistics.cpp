#include "props/research/statistics/statistics.h"

#include <algorithm>
#include <boost/math/distributions/binomial.hpp>
#include <boost/math/distributions/normal.hpp>
#include <cmath>
#include <numeric>

namespace epl::statistics {
namespace {

/// Doubles are precise enough, and Boost's long doubles would cost compile time.
using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// The chance of at most `heads` in so many tosses of a fair coin.
double at_most(std::uint64_t heads, std::uint64_t tosses) {
  const boost::math::binomial_distribution<double, InDoubles> coin(static_cast<double>(tosses), 0.5);
  return cdf(coin, static_cast<double>(heads));
}

/// Twice the rank of each value, so that the mean rank of tied values is a whole number.
std::vector<std::size_t> doubled_ranks(const Sample& values) {
  Sample sorted = values;
  std::ranges::sort(sorted);
  std::vector<std::size_t> ranks;
  for (const double value : values) {
    const auto [first, end] = std::equal_range(sorted.begin(), sorted.end(), value);
    ranks.push_back(static_cast<std::size_t>((first - sorted.begin()) + (end - sorted.begin()) + 1));
  }
  return ranks;
}

/// The share of all choices of `chosen` ranks whose sum is at least `distance` from `mean`.
double exact_p(const std::vector<std::size_t>& ranks, std::size_t chosen, double mean, double distance) {
  const std::size_t largest_sum = 2 * ranks.size() * chosen;
  // ways[k][s]: the choices of k among the ranks so far that add up to s
  std::vector<std::vector<double>> ways(chosen + 1, std::vector<double>(largest_sum + 1));
  ways[0][0] = 1;
  for (const std::size_t rank : ranks) {
    for (std::size_t k = chosen; k > 0; --k) {
      for (std::size_t sum = rank; sum <= largest_sum; ++sum) ways[k][sum] += ways[k - 1][sum - rank];
    }
  }
  double as_extreme = 0;
  double all = 0;
  for (std::size_t sum = 0; sum <= largest_sum; ++sum) {
    all += ways[chosen][sum];
    if (std::abs(static_cast<double>(sum) - mean) >= distance) as_extreme += ways[chosen][sum];
  }
  return as_extreme / all;
}

/// The same by the normal distribution. The variance is that of drawing from these very ranks, ties included.
double normal_p(const std::vector<std::size_t>& ranks, std::size_t chosen, double distance) {
  const auto all = static_cast<double>(ranks.size());
  const auto drawn = static_cast<double>(chosen);
  double squares = 0;
  for (const std::size_t rank : ranks) squares += std::pow(static_cast<double>(rank) - (all + 1), 2);
  constexpr double continuity = 1;  // half a rank, doubled
  if (distance <= continuity) return 1;
  const double deviation = std::sqrt(drawn * (all - drawn) * squares / (all * (all - 1)));
  return 2 * cdf(boost::math::normal_distribution<double, InDoubles>(), -(distance - continuity) / deviation);
}

}  // namespace

double quantile(Sample sample, double share) {
  std::ranges::sort(sample);
  const double place = share * static_cast<double>(sample.size() - 1);
  const double below = sample.at(static_cast<std::size_t>(std::floor(place)));
  const double above = sample.at(static_cast<std::size_t>(std::ceil(place)));
  return below == above ? below : below + (above - below) * (place - std::floor(place));
}

Median median(Sample sample, double confidence) {
  std::ranges::sort(sample);
  Median found{quantile(sample, 0.5), std::nullopt};
  for (std::size_t outside = 0; 2 * outside < sample.size(); ++outside) {
    const double covered = 1 - 2 * at_most(outside, sample.size());
    if (covered < confidence) break;
    found.interval = {sample[outside], sample[sample.size() - 1 - outside], covered};
  }
  return found;
}

RankTest mann_whitney(const Sample& first, const Sample& second, Method method) {
  constexpr std::size_t most_for_exact = 40;
  Sample pooled = first;
  pooled.insert(pooled.end(), second.begin(), second.end());
  const std::vector<std::size_t> ranks = doubled_ranks(pooled);
  const std::size_t count = first.size();
  const auto sum =
      static_cast<double>(std::accumulate(ranks.begin(), ranks.begin() + std::ssize(first), std::size_t{}));
  const auto mean = static_cast<double>(count * (pooled.size() + 1));
  const double distance = std::abs(sum - mean);
  const double u = (sum - static_cast<double>(count * (count + 1))) / 2;
  const bool exact = method == Method::exact || (method == Method::by_size && pooled.size() <= most_for_exact);
  return {u, u / static_cast<double>(count * second.size()),
          exact ? exact_p(ranks, count, mean, distance) : normal_p(ranks, count, distance)};
}

double sign_test(std::uint64_t wins, std::uint64_t losses) {
  return wins == losses ? 1 : std::min(1.0, 2 * at_most(std::min(wins, losses), wins + losses));
}

std::vector<double> holm(const std::vector<double>& p_values) {
  std::vector<std::size_t> order(p_values.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::sort(order, {}, [&](std::size_t test) { return p_values[test]; });
  std::vector<double> adjusted(p_values.size());
  double highest = 0;
  for (std::size_t place = 0; place < order.size(); ++place) {
    highest = std::max(highest, static_cast<double>(order.size() - place) * p_values[order[place]]);
    adjusted[order[place]] = std::min(highest, 1.0);
  }
  return adjusted;
}

}  // namespace epl::statistics
