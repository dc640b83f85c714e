// Published worked examples. Each is quoted from the package that its comment names.
#include "props/research/statistics/statistics.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

namespace epl::statistics {
namespace {

// SciPy 1.10, the documentation of mannwhitneyu, after R. Shier, "Statistics: 2.3 The Mann-Whitney U Test" (2004).
TEST(MannWhitney, AgreesWithShiersAgesAtDiagnosis) {
  const Sample males{19, 22, 16, 29, 24};
  const Sample females{20, 11, 17, 12};
  EXPECT_EQ(mann_whitney(males, females).u, 17);
  EXPECT_EQ(mann_whitney(females, males).u, 3);
  EXPECT_NEAR(mann_whitney(males, females).p, 0.1111111111111111, 1e-14);
  EXPECT_NEAR(mann_whitney(males, females, Method::normal).p, 0.11134688653314041, 1e-14);
}

// R's coin 1.4, tests/comparisons.R, after the StatXact 6 manual, pages 340 to 342. It has ties.
TEST(MannWhitney, AgreesWithStatXactsBloodPressures) {
  EXPECT_NEAR(mann_whitney({94, 108, 110, 90}, {80, 94, 85, 90, 90, 90, 108, 94, 78, 105, 88}).p, 0.0989, 5e-5);
}

// SciPy 1.10, test_tie_correct, which has its values from R's wilcox.test.
TEST(MannWhitney, CorrectsTheNormalApproximationForTiesAsRDoes) {
  const RankTest test = mann_whitney({1, 2, 3, 4}, {1, 2, 3, 4, 5}, Method::normal);
  EXPECT_EQ(test.u, 8);
  EXPECT_NEAR(test.p, 0.7086240584439, 1e-12);
}

// Mann and Whitney's table for n = m = 5 (1947, page 52), as SciPy 1.10's test_exact_distribution quotes it.
TEST(MannWhitney, AgreesWithTheOriginalTable) {
  const Sample table{0.004, 0.008, 0.016, 0.028, 0.048, 0.075, 0.111, 0.155, 0.21, 0.274, 0.345};
  for (std::size_t u = 0; u < table.size(); ++u) {
    const double highest = 0.5 + static_cast<double>(std::min<std::size_t>(u, 5));
    const double next = 0.25 + static_cast<double>(u - std::min<std::size_t>(u, 5));
    const RankTest test = mann_whitney({-3, -2, -1, next, highest}, {1, 2, 3, 4, 5});
    EXPECT_EQ(test.u, u);
    EXPECT_NEAR(test.p / 2, table[u], 1e-3);
  }
}

// statsmodels 0.13, test_rank_compare_2indep1, after Munzel and Hauschke (2003).
TEST(EffectSize, AgreesWithMunzelAndHauschke) {
  const auto levels = [](const std::vector<std::size_t>& counts) {
    Sample sample;
    for (std::size_t level = 0; level < counts.size(); ++level)
      sample.insert(sample.end(), counts[level], static_cast<double>(level));
    return sample;
  };
  EXPECT_NEAR(mann_whitney(levels({11, 51, 22, 21, 7}), levels({24, 37, 21, 19, 6})).a12, 0.5442256341789052, 1e-14);
}

// statsmodels 0.13, res_multtest3, which has its values from R's multtest. Here they come in another order.
TEST(Holm, AgreesWithMulttest) {
  const Sample adjusted = holm({0.09, 0.001, 0.002, 0.003, 0.004, 0.005, 0.05, 0.06, 0.07, 0.08});
  const Sample published{0.25, 0.01, 0.018, 0.024, 0.028, 0.03, 0.25, 0.25, 0.25, 0.25};
  for (std::size_t i = 0; i < published.size(); ++i) EXPECT_NEAR(adjusted.at(i), published[i], 1e-14);
}

// statsmodels 0.13, test_sign_test, from R's SIGN.test: nine values lie above 6.5 and one below.
// GNU Octave's statistics 1.5, signtest: four lie above 0 and two below.
TEST(SignTest, AgreesWithRAndOctave) {
  EXPECT_NEAR(sign_test(9, 1), 0.02148, 5e-6);
  EXPECT_NEAR(sign_test(4, 2), 0.6875, 1e-14);
  EXPECT_EQ(sign_test(0, 0), 1);
}

// R's p of 0.02148 above is the chance that the second and the ninth of ten values miss the median.
TEST(Median, HasTheIntervalOfThePublishedSignTest) {
  const Median found = median({7.8, 6.6, 7.4, 7.3, 7.0, 6.4, 7.1, 6.7, 7.6, 6.8});
  EXPECT_DOUBLE_EQ(found.value, 7.05);
  EXPECT_EQ(found.interval.value().low, 6.6);
  EXPECT_EQ(found.interval.value().high, 7.6);
  EXPECT_NEAR(found.interval.value().confidence, 1 - 0.02148, 5e-6);
}

TEST(Median, IsCoveredAsOftenAsItsIntervalSays) {
  constexpr unsigned size = 12;
  double covered = 0;
  double promised = 0;
  for (unsigned signs = 0; signs < 1U << size; ++signs) {
    Sample around_zero;
    for (unsigned i = 0; i < size; ++i) around_zero.push_back((signs >> i & 1U) != 0 ? 1.0 + i : -1.0 - i);
    const Interval interval = median(around_zero).interval.value();
    covered += interval.low < 0 && interval.high > 0 ? 1 : 0;
    promised = interval.confidence;
  }
  EXPECT_NEAR(covered / (1U << size), promised, 1e-12);
  EXPECT_GE(promised, 0.95);
  EXPECT_FALSE(median({1, 2, 3, 4, 5}).interval);
}

TEST(Censoring, RanksLastAndNeverTurnsIntoANumber) {
  EXPECT_EQ(median({1, 2, censored, censored}).value, censored);
  EXPECT_EQ(median({1, 2, censored}).value, 2);
  EXPECT_EQ(median({1, 2, 3, 4, 5, censored}).interval.value().high, censored);
  EXPECT_EQ(mann_whitney({censored, censored}, {1e300, 5}).a12, 1);
  for (const Method method : {Method::exact, Method::normal}) {
    const RankTest tie = mann_whitney({censored, censored}, {censored, censored}, method);
    EXPECT_EQ(tie.a12, 0.5);
    EXPECT_EQ(tie.p, 1);
  }
}

}  // namespace
}  // namespace epl::statistics
