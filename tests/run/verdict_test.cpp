#include "tools/study/verdict.hpp"

#include <gtest/gtest.h>

#include "tests/run/figures.hpp"

namespace fishbone {
namespace {

Judgement throughput_of_100(std::initializer_list<std::optional<double>> values) {
  return Judge({.orders_per_hour = 100, .max_replications = 8}, 3)
      .judge(runs_with("orders_per_hour", values));
}

TEST(Judge, DropsAFleetThatMissesByFarAfterOneRun) {
  EXPECT_EQ(throughput_of_100({50}).verdict, Verdict::kMisses);
  EXPECT_EQ(throughput_of_100({50, 51, 52}).replications, 1U);
}

TEST(Judge, NeverAcceptsAFleetOnOneRun) {
  EXPECT_FALSE(throughput_of_100({500}).verdict);
  EXPECT_EQ(throughput_of_100({500, 501, 502}).verdict, Verdict::kMeets);
}

TEST(Judge, AddsReplicationsWhileTheIntervalStraddlesTheTarget) {
  EXPECT_EQ(throughput_of_100({99, 102, 105}).replications, 6U);
  EXPECT_EQ(throughput_of_100({99, 102, 105, 103, 103, 103}).verdict, Verdict::kMeets);
  EXPECT_EQ(throughput_of_100({99, 102, 105, 97, 99, 101}).replications, 8U);
  EXPECT_EQ(throughput_of_100({99, 102, 105, 97, 99, 101, 100, 101}).verdict, Verdict::kClose);
}

TEST(Judge, DoesNotTrustShortCycleTimesWhileOrdersPileUp) {
  const Judge judge({.cycle_time_p95_s = 600}, 3);
  std::vector<RunFigures> runs = runs_with("cycle_time_p95_s", {300, 310, 320});
  EXPECT_EQ(judge.judge(runs).verdict, Verdict::kMeets);
  runs[0].overloaded = runs[2].overloaded = true;
  EXPECT_EQ(judge.judge(runs).verdict, Verdict::kMisses);
}

}  // namespace
}  // namespace fishbone
