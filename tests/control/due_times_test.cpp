#include <gtest/gtest.h>

#include <numeric>

#include "tests/support/isolated_run.hpp"

namespace fishbone {
namespace {

/// One picker gets 600 orders of a line, which are 100 minutes of picking, all at once.
World busy_picker() {
  World world({.type = LayoutType::kTraditional, .stations = 1}, {.racks = 100}, 4);
  world.settings.control.mode = Mode::kPlanned;
  world.settings.fleet.agvs = 6;
  world.settings.load.arrivals = Arrivals::kTimestamps;
  world.add_random_orders(600, 1);
  for (Order& order : world.orders) order.time = Hours(8);
  return world;
}

double on_time_if_unheeded(World& world) {
  world.settings.control.heed_due_times = false;
  return measure_and_check(world).measure("on_time_share");
}

TEST(DueTimes, UrgentOrdersOvertakeTheWindow) {
  World world = busy_picker();
  for (Order& order : std::span(world.orders).last(40)) order.due = {Hours(8.5)};
  EXPECT_EQ(measure_and_check(world).measure("on_time_share"), 1);
  EXPECT_EQ(on_time_if_unheeded(world), 0);
}

TEST(DueTimes, ALargeOrderIsBegunEarlyEnough) {
  World world = busy_picker();
  std::vector<std::size_t> skus(100);
  std::iota(skus.begin(), skus.end(), 300);
  world.add_order(skus);
  world.orders.back().time = Hours(8);
  world.orders.back().due = {Hours(9)};
  EXPECT_EQ(measure_and_check(world).measure("on_time_share"), 1);
  EXPECT_EQ(on_time_if_unheeded(world), 0);
}

TEST(DueTimes, WithTimeToSpareOrdersAreBatchedAsIfThereWereNone) {
  World world = busy_picker();
  const ReplicationResult never_due = measure(world);
  for (Order& order : world.orders) order.due = {Hours(80)};
  const ReplicationResult due_late = measure(world);
  EXPECT_EQ(due_late.measure("rack_moves"), never_due.measure("rack_moves"));
  EXPECT_EQ(due_late.measure("distance_m"), never_due.measure("distance_m"));
}

}  // namespace
}  // namespace fishbone
