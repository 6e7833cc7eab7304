#include "sim/stats/order_stats.hpp"

#include <gtest/gtest.h>

#include <functional>

#include "sim/stats/station_stats.hpp"

namespace fishbone {
namespace {

/// One picker who takes `service_s` for each order, in order of arrival.
IdVector<OrderId, OrderRecord> served_in_turn(int count, double service_s,
                                              const std::function<double(int)>& arrival_s) {
  IdVector<OrderId, OrderRecord> orders;
  Seconds done{};
  for (int i = 0; i < count; ++i) {
    const Seconds released(arrival_s(i));
    done = std::max(done, released) + Seconds(service_s);
    orders.push_back({StationId(0), released, done});
  }
  return orders;
}

TEST(OrderStats, CountOnlyOrdersFinishedAfterTheWarmUp) {
  // Done at 10, 20, ... 1000 s; the 41 from 600 s on count.
  const auto orders = served_in_turn(100, 10, [](int) { return 0; });
  ReplicationResult result;
  add_order_measures(orders, {Seconds(595), Seconds(1000)}, result.measures);
  EXPECT_DOUBLE_EQ(result.measure("orders_per_hour"), 41 * 3600.0 / 405);
  EXPECT_DOUBLE_EQ(result.measure("cycle_time_mean_s"), 800);
  EXPECT_DOUBLE_EQ(result.measure("cycle_time_median_s"), 800);
  EXPECT_DOUBLE_EQ(result.measure("cycle_time_p95_s"), 980);
}

TEST(OrderStats, TakePercentilesOfUnsortedSkewedCycleTimes) {
  // The squares of 0 to 100 in a scrambled order: 37 and 101 have no common factor.
  ReplicationResult result;
  for (int i = 0; i <= 100; ++i) {
    const int root = 37 * i % 101;
    result.orders.push_back({StationId(0), Seconds(i), Seconds(i + root * root)});
  }
  record_order_measures({Seconds(0), Seconds(20'000)}, result);
  EXPECT_NEAR(result.measure("cycle_time_p95_s"), 95 * 95, 1e-6);
  EXPECT_NEAR(result.measure("cycle_time_median_s"), 50 * 50, 1e-6);
  EXPECT_NEAR(result.measure("cycle_time_mean_s"), 3350, 1e-6);
}

TEST(OrderStats, MeasureTheOfferedLoadWhileOrdersArrive) {
  ReplicationResult result{.orders = served_in_turn(100, 50, [](int i) { return 10 * (i + 1); })};
  record_order_measures({Seconds(0), Seconds(5010)}, result);
  EXPECT_DOUBLE_EQ(result.measure("offered_orders_per_hour"), 360);
}

TEST(OrderStats, GiveNoCycleTimeWhereNoOrderWasFinished) {
  ReplicationResult result;
  add_order_measures(served_in_turn(3, 10, [](int) { return 0; }), {Seconds(0), Seconds(5)}, result.measures);
  EXPECT_THROW(result.measure("cycle_time_mean_s"), std::out_of_range);
}

TEST(Overload, IsAPileThatKeepsGrowingAndNotAPeakThatClears) {
  EXPECT_TRUE(is_overloaded(served_in_turn(2000, 11, [](int i) { return 10 * i; })));
  EXPECT_FALSE(is_overloaded(served_in_turn(2000, 9, [](int i) { return 10 * i; })));
  const auto daily_bursts = [](int i) {
    const int day = i / 200;
    return day * 86400 + i % 200;
  };
  EXPECT_FALSE(is_overloaded(served_in_turn(2000, 100, daily_bursts)));
}

TEST(StationStats, MeasureAQueueWorkedOutOnPaper) {
  const ShiftCalendar always({});
  StationStats stats(1, {}, always);
  const StationId station(0);
  stats.order_opened(station, Seconds(0));
  for (const double due : {10, 12, 14}) stats.rack_queued(station, Seconds(due));
  for (const double start : {10, 20, 30}) {
    stats.visit_began(station, Seconds(start));
    stats.visit_ended(station, Seconds(start + 10), 2);
  }
  stats.order_closed(station, Seconds(40));
  ReplicationResult result;
  stats.report(Seconds(60), result);
  EXPECT_DOUBLE_EQ(result.measure("queue_wait_mean_s"), (0 + 8 + 16) / 3.0);
  EXPECT_DOUBLE_EQ(result.measure("queue_length_mean"), 24 / 60.0);
  EXPECT_DOUBLE_EQ(result.measure("queue_length_max"), 2);
  EXPECT_DOUBLE_EQ(result.measure("station_utilisation"), 0.5);
  EXPECT_DOUBLE_EQ(result.measure("station_starvation"), 10 / 60.0);
  EXPECT_EQ(result.station_use[station], (std::vector{5 / 15.0, 1.0, 10 / 15.0, 0.0}));
}

}  // namespace
}  // namespace fishbone
