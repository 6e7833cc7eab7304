#include <gtest/gtest.h>

#include "sim/warehouse/random.hpp"
#include "tests/analysis/figures.hpp"

namespace fishbone {
namespace {

constexpr MeasureId kAny = MeasureId::kOrdersPerHour;

TEST(Estimate, MatchesTheTableOfStudentsT) {
  // The variance of 1 to 5 is 2.5, and t is 2.776 at four degrees of freedom.
  const Estimate estimate = *estimate_mean(std::vector<double>{1, 2, 3, 4, 5});
  EXPECT_DOUBLE_EQ(estimate.mean, 3);
  EXPECT_NEAR(*estimate.half_width, 2.776 * std::sqrt(2.5 / 5), 1e-3);
}

TEST(Estimate, OneValueGivesNoIntervalAndNoSignificance) {
  const Estimate estimate = *estimate_mean(std::vector<double>{7});
  EXPECT_FALSE(estimate.half_width);
  EXPECT_FALSE(estimate.is_significant());
}

TEST(Estimate, IntervalsOfMeansAndSavingsCoverTheTruthNineteenTimesInTwenty) {
  constexpr int kTrials = 2000;
  Random random(1, "coverage");
  int means = 0;
  int savings = 0;
  const auto covers = [](const Estimate& each, double truth) {
    return !each.is_surely_above(truth) && !each.is_surely_below(truth);
  };
  for (int trial = 0; trial < kTrials; ++trial) {
    std::vector<double> baseline;
    std::vector<double> other;
    for (int block = 0; block < 6; ++block) {
      baseline.push_back(100 + 10 * random.normal());
      other.push_back(0.75 * baseline.back() + 3 * random.normal());
    }
    means += covers(*estimate_mean(baseline), 100);
    savings += covers(*estimate_saving(other, baseline), 0.25);
  }
  EXPECT_NEAR(means, 0.95 * kTrials, 30);
  EXPECT_NEAR(savings, 0.95 * kTrials, 30);
}

TEST(Estimate, AnIntervalOverOrdersCoversTheTruthWhateverShareOfTheNoiseIsTheLists) {
  constexpr int kTrials = 2000;
  Random random(1, "lists");
  for (const int replications : {2, 5, 30}) {
    for (const double list_noise : {0.0, 0.3, 1.0, 10.0}) {
      int wrong = 0;
      for (int trial = 0; trial < kTrials; ++trial) {
        const double luck_of_the_list = list_noise * random.normal();
        std::vector<double> values;
        std::vector<double> others;
        for (int i = 0; i < replications; ++i) {
          values.push_back(luck_of_the_list + random.normal());
          others.push_back(list_noise * random.normal() + random.normal());
        }
        wrong += estimate_over_orders(values, others)->is_significant() ? 1 : 0;
      }
      EXPECT_LE(wrong, 0.065 * kTrials) << replications << " replications, noise " << list_noise;
    }
  }
}

TEST(MeasuredSaving, IsForEachLineSoThatGettingMoreDoneIsNoLoss) {
  std::vector<ReplicationFigures> quick = runs_with(MeasureId::kRackMoves, {120});
  std::vector<ReplicationFigures> slow = runs_with(MeasureId::kRackMoves, {100});
  quick[0].values[MeasureId::kLinesPicked] = 400;
  slow[0].values[MeasureId::kLinesPicked] = 250;
  EXPECT_NEAR(measured_saving(quick, slow, MeasureId::kRackMoves)->mean, 0.25, 1e-12);
}

TEST(PairedDifference, FindsASmallSteadyGainUnderLargeSharedNoise) {
  const Estimate gain =
      *paired_difference(runs_with(kAny, {101, 202.1, 300.9}), runs_with(kAny, {100, 201, 300}), kAny);
  EXPECT_NEAR(gain.mean, 1, 1e-9);
  EXPECT_TRUE(gain.is_significant());
}

TEST(PairedDifference, LeavesOutAPairThatLacksAValue) {
  const Estimate gain =
      *paired_difference(runs_with(kAny, {3, 50, 9}), runs_with(kAny, {1, std::nullopt, 5}), kAny);
  EXPECT_EQ(gain.count, 2U);
  EXPECT_DOUBLE_EQ(gain.mean, 3);
}

TEST(PairedDifference, DoesNotTakeRoundingForAnEffect) {
  EXPECT_FALSE(paired_difference(runs_with(kAny, {0.1 + 0.2, 0.1 + 0.2}), runs_with(kAny, {0.3, 0.3}), kAny)
                   ->is_significant());
}

}  // namespace
}  // namespace fishbone
