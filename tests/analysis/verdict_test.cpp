#include "tools/analysis/verdict.hpp"

#include <gtest/gtest.h>

#include "tests/analysis/figures.hpp"

namespace fishbone {
namespace {

Decision throughput_of_100(std::initializer_list<std::optional<double>> values) {
  return StoppingRule({.orders_per_hour = 100}, 3, 8).decide(runs_with(MeasureId::kOrdersPerHour, values));
}

TEST(StoppingRule, DropsAFleetThatMissesByFarAfterOneRun) {
  EXPECT_EQ(throughput_of_100({50}).verdict, Verdict::kMisses);
  EXPECT_EQ(throughput_of_100({50, 51, 52}).replications, 1U);
}

TEST(StoppingRule, NeverAcceptsAFleetOnOneRun) {
  EXPECT_FALSE(throughput_of_100({500}).verdict);
  EXPECT_EQ(throughput_of_100({500, 501, 502}).verdict, Verdict::kMeets);
}

TEST(StoppingRule, AddsReplicationsWhileTheIntervalStraddlesTheTarget) {
  EXPECT_EQ(throughput_of_100({99, 102, 105}).replications, 6U);
  EXPECT_EQ(throughput_of_100({99, 102, 105, 103, 103, 103}).verdict, Verdict::kMeets);
  EXPECT_EQ(throughput_of_100({99, 102, 105, 97, 99, 101}).replications, 8U);
  EXPECT_EQ(throughput_of_100({99, 102, 105, 97, 99, 101, 100, 101}).verdict, Verdict::kClose);
}

TEST(StoppingRule, DoesNotTrustShortCycleTimesWhileOrdersPileUp) {
  const StoppingRule judge({.cycle_time_p95_s = 600}, 3, 20);
  std::vector<ReplicationFigures> runs = runs_with(MeasureId::kCycleTimeP95, {300, 310, 320});
  EXPECT_EQ(judge.decide(runs).verdict, Verdict::kMeets);
  runs[0].overloaded = runs[2].overloaded = true;
  EXPECT_EQ(judge.decide(runs).verdict, Verdict::kMisses);
}

}  // namespace
}  // namespace fishbone
