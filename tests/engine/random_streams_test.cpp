#include "sim/engine/random_streams.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

namespace fishbone {
namespace {

TEST(RandomStreams, PickTimesHaveTheMeanAndSpreadAskedFor) {
  constexpr int kDraws = 40'000;
  for (const auto& [distribution, cv] : {std::pair(Distribution::kFixed, 0.0),
                                         {Distribution::kExponential, 1.0},
                                         {Distribution::kLognormal, 0.4},
                                         {Distribution::kUniform, 0.4}}) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < kDraws; ++i) {
      const double time = RandomStreams(1, 0)
                              .pick_time({OrderId(i / 200), SkuId(i % 200), 3}, {4, 2, distribution, 0.4})
                              .count();
      sum += time;
      squares += time * time;
    }
    const double mean = sum / kDraws;
    EXPECT_NEAR(mean, 10, 0.15);
    EXPECT_NEAR(std::sqrt(squares / kDraws - mean * mean) / mean, cv, 0.02);
  }
}

TEST(RandomStreams, PoissonArrivalsFollowTheHourlyProfileAtTheMeanRate) {
  const std::vector<Order> orders(30'000);
  const auto times = RandomStreams(1, 0).arrivals(orders, {Arrivals::kPoisson, 100, {3, 0, 1}});
  std::array<double, 3> by_hour{};
  for (const Seconds time : times) ++by_hour.at(static_cast<std::size_t>(Hours(time).count()) % 3);
  EXPECT_TRUE(std::ranges::is_sorted(times));
  EXPECT_NEAR(Hours(times.back()).count(), 300, 6);
  EXPECT_NEAR(by_hour[0] / 30'000, 0.75, 0.01);
  EXPECT_EQ(by_hour[1], 0);
}

TEST(RandomStreams, TimestampsCountFromTheFirstOrderAndAreSpedUp) {
  const std::vector<Order> orders{{.time = Seconds(1000)}, {.time = Seconds(1600)}};
  EXPECT_EQ(RandomStreams(1, 0).arrivals(orders, {.arrivals = Arrivals::kTimestamps, .speedup = 4}),
            (std::vector{Seconds(0), Seconds(150)}));
}

}  // namespace
}  // namespace fishbone
