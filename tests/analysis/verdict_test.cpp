#include "tools/analysis/verdict.hpp"

#include <gtest/gtest.h>

#include "sim/warehouse/random.hpp"
#include "tests/analysis/figures.hpp"

namespace fishbone {
namespace {

constexpr MeasureId kRate = MeasureId::kSustainedOrdersPerHour;

Decision against_100(std::initializer_list<std::optional<double>> values) {
  return RateTest(3, 8).decide(runs_with(kRate, values), 100);
}

TEST(RateTest, DropsAFleetThatMissesByFarAfterOneRunButAcceptsNoneOnOne) {
  EXPECT_EQ(against_100({50}).verdict, Verdict::kMisses);
  EXPECT_EQ(against_100({50, 51, 52}).runs, 1U);
  EXPECT_FALSE(against_100({500}).verdict);
  EXPECT_EQ(against_100({500, 501, 502}).verdict, Verdict::kMeets);
}

TEST(RateTest, AddsReplicationsWhileTheVerdictIsOpen) {
  EXPECT_EQ(against_100({99, 102, 105}).runs, 6U);
  EXPECT_EQ(against_100({99, 102, 105, 103, 103, 103}).verdict, Verdict::kMeets);
  EXPECT_EQ(against_100({99, 102, 105, 97, 99, 101}).runs, 8U);
  EXPECT_EQ(against_100({99, 102, 105, 97, 99, 101, 100, 101}).verdict, Verdict::kClose);
}

TEST(RateTest, DoesNotAcceptAFleetThatShowsNoSteadyState) {
  EXPECT_EQ(against_100({500, std::nullopt, 502}).verdict, Verdict::kMisses);
}

TEST(RateTest, AcceptsAFleetRightAtTheDemandAtMostOnceInTwentyOverAllItsLooks) {
  constexpr int kFleets = 2000;
  Random random(1, "rates");
  int accepted = 0;
  for (int fleet = 0; fleet < kFleets; ++fleet) {
    std::vector<ReplicationFigures> runs(48);
    for (ReplicationFigures& run : runs) run.values[kRate] = 100 + random.normal();
    accepted += RateTest(3, 48).decide(runs, 100).verdict == Verdict::kMeets ? 1 : 0;
  }
  EXPECT_LE(accepted, 0.05 * kFleets);
}

double share_accepted(double target, double chance_of_a_good_day) {
  constexpr int kFleets = 2000;
  const DaysTest test(target);
  Random random(1, "days");
  double accepted = 0;
  for (int fleet = 0; fleet < kFleets; ++fleet) {
    std::vector<DayCount> runs;
    while (!test.decide(runs).verdict) {
      DayCount days{DaysTest::days_in_run(runs.size())};
      for (std::size_t day = 0; day < days.simulated; ++day)
        days.met += random.unit() < chance_of_a_good_day ? 1 : 0;
      runs.push_back(days);
    }
    accepted += test.decide(runs).verdict == Verdict::kMeets ? 1 : 0;
  }
  return accepted / kFleets;
}

TEST(DaysTest, SeldomAcceptsAFleetAtTheTargetAndSeldomRejectsAClearlyBetterOne) {
  for (const auto& [target, better] : {std::pair(0.95, 0.995), {0.8, 0.97}, {0.5, 0.9}}) {
    EXPECT_LE(share_accepted(target, target), 0.05) << target;
    EXPECT_GE(share_accepted(target, better), 0.95) << target;
  }
}

TEST(DaysTest, SaysThatAFleetMissesOnlyIfItSurelyDoes) {
  EXPECT_EQ(DaysTest(0.95).decide(std::vector<DayCount>{{4, 1}}).verdict, Verdict::kMisses);
  EXPECT_EQ(DaysTest(0.95).decide(std::vector<DayCount>{{4, 4}, {12, 12}, {20, 17}}).verdict,
            Verdict::kClose);
}

TEST(DaysTest, WaitsForEnoughDaysWhereFewHaveOrdersButNotForEver) {
  EXPECT_EQ(DaysTest(0.95).decide(std::vector<DayCount>(40, {2, 2})).verdict, Verdict::kMeets);
  EXPECT_EQ(DaysTest(0.95).decide(std::vector<DayCount>(400)).verdict, Verdict::kClose);
}

TEST(DaysTest, EveryDayMeansNoMiss) {
  EXPECT_EQ(share_accepted(1, 1), 1);
  EXPECT_EQ(DaysTest(1).decide(std::vector<DayCount>{{4, 4}, {12, 11}}).verdict, Verdict::kMisses);
}

TEST(Days, AllowOneLateOrderInTwentyAndCountUnfinishedOnesAsLate) {
  std::vector<OrderRecord> orders;
  const auto add = [&](int count, double arrival_s, std::optional<double> cycle_s) {
    const std::optional<Seconds> done = cycle_s ? std::optional(Seconds(arrival_s + *cycle_s)) : std::nullopt;
    orders.insert(orders.end(), count, {StationId(0), Seconds(arrival_s), done});
  };
  add(9, 50, 999);  // the warm-up
  add(19, 199, 10);
  add(1, 199, 11);
  add(18, 200, 1);
  add(2, 299, std::nullopt);
  add(1, 450, 1);    // after a day without orders
  add(9, 500, 999);  // after the last day
  const DayCount days = count_days(orders, Seconds(100), Seconds(100), 4, Seconds(10));
  EXPECT_EQ(days.simulated, 3U);
  EXPECT_EQ(days.met, 2U);
}

}  // namespace
}  // namespace fishbone
