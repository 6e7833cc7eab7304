#include <gmock/gmock.h>

#include "sim/warehouse/error.hpp"
#include "tests/support/isolated_run.hpp"

namespace fishbone {
namespace {

/// One station that never lacks a rack. Each order has one line, on a rack of its own.
World fed_station(const PickingSettings& picking) {
  constexpr std::size_t kRacks = 90;
  World world({.type = LayoutType::kTraditional, .stations = 1, .queue_places = 12}, {.racks = kRacks}, 1);
  for (std::size_t order = 0; order < 10 * kRacks; ++order) world.add_order({order % kRacks});
  world.settings.fleet.agvs = 24;
  world.settings.control = {.mode = Mode::kPooled, .open_orders = 30};
  world.settings.picking = picking;
  world.settings.picking.distribution = Distribution::kFixed;
  world.settings.load = {.duration_s = 7800, .warmup_s = 600};
  return world;
}

double seconds_a_line(const PickingSettings& picking) {
  return 3600 / measure_and_check(fed_station(picking)).measure("lines_per_hour");
}

// Moving up by 1 m at 1 m/s2, from rest to rest, takes 2 s.
TEST(Station, PuttingAwayHidesTheChangeOfRacks) {
  EXPECT_NEAR(seconds_a_line({.line_s = 10}), 12, 0.03);
  EXPECT_NEAR(seconds_a_line({.line_s = 10, .put_s = 0.5}), 11.5, 0.03);
  EXPECT_NEAR(seconds_a_line({.line_s = 10, .put_s = 7}), 10, 0.03);
  EXPECT_NEAR(seconds_a_line({.line_s = 10, .put_s = 10}), 10, 0.03);
}

TEST(Station, EachRackPresentedCostsItsTime) {
  EXPECT_NEAR(seconds_a_line({.line_s = 10, .rack_s = 3}), 15, 0.04);
  EXPECT_NEAR(seconds_a_line({.line_s = 10, .put_s = 7, .rack_s = 3}), 13, 0.03);
}

/// One AGV fetches one rack for one order of three lines.
World one_trip() {
  World world({.stations = 1}, {.racks = 1}, 3);
  world.add_order({0, 1, 2});
  world.settings.fleet.agvs = 1;
  world.settings.control = {.mode = Mode::kPooled, .collisions = Collisions::kIgnore};
  world.settings.picking.distribution = Distribution::kFixed;
  return world;
}

TEST(Station, OnlyTheLastPutFreesTheRackAndTheOrderStillWaitsForIt) {
  World world = one_trip();
  const ReplicationResult held = measure_and_check(world);
  world.settings.picking.put_s = 4;
  const ReplicationResult freed = measure_and_check(world);
  EXPECT_NEAR(held.measure("duration_s") - freed.measure("duration_s"), 4, 1e-6);
  EXPECT_NEAR(freed.measure("cycle_time_mean_s"), held.measure("cycle_time_mean_s"), 1e-6);
  EXPECT_NEAR(freed.measure("station_utilisation") * freed.measure("duration_s"), 30, 1e-6);
}

TEST(Station, ARunLastsUntilTheLastItemIsPutAway) {
  World world = one_trip();
  world.settings.picking.line_s = 500;
  world.settings.picking.put_s = 499;
  const ReplicationResult result = measure_and_check(world);
  EXPECT_NEAR(result.measure("duration_s"), result.measure("cycle_time_mean_s"), 1e-6);
}

TEST(Station, TheLoadedSpeedSlowsLoadedDrivingAlone) {
  World world = one_trip();
  world.settings.fleet.accel_mps2 = 1e6;
  const ReplicationResult fast = measure_and_check(world);
  world.settings.fleet.loaded_speed_mps = 0.5;
  const ReplicationResult slow = measure_and_check(world);
  const double loaded_m = fast.measure("slot_to_line_m") + fast.measure("on_line_m");
  ASSERT_GT(fast.measure("empty_m"), 1);
  EXPECT_NEAR(slow.measure("duration_s") - fast.measure("duration_s"), loaded_m / 0.5 - loaded_m / 1.5, 1e-3);
}

TEST(Station, ImpossibleTimesAndSpeedsAreRefused) {
  World world = one_trip();
  const auto check = [&] { check_simulation(*world.floor, world.orders, world.settings); };
  world.settings.picking.put_s = 10.5;
  EXPECT_THAT(check, testing::ThrowsMessage<SettingError>(testing::HasSubstr("picking.put_s")));
  world.settings.picking.unit_s = 1;
  EXPECT_NO_THROW(check());
  world.settings.fleet.loaded_speed_mps = 1.6;
  EXPECT_THAT(check, testing::ThrowsMessage<SettingError>(testing::HasSubstr("fleet.loaded_speed_mps")));
}

}  // namespace
}  // namespace fishbone
