#include <gmock/gmock.h>

#include "sim/warehouse/error.hpp"
#include "tests/support/isolated_run.hpp"

namespace fishbone {
namespace {

/// One AGV, two racks of one SKU each, and bins of 10 units that are refilled only when they must be.
World stocked_world(Mode mode, const std::vector<double>& quantities) {
  World world({.stations = 1}, {.racks = 2}, 1);
  for (const double quantity : quantities) {
    world.add_order({0});
    world.orders.back().lines[0].quantity = quantity;
  }
  world.settings.fleet.agvs = 1;
  world.settings.control.mode = mode;
  world.settings.stock = {.enabled = true, .units_per_bin = 10, .reorder_below = 0};
  world.settings.picking = {.line_s = 10, .unit_s = 1, .distribution = Distribution::kFixed};
  return world;
}

TEST(SplitLines, ALineLargerThanItsBinIsPickedBetweenRefills) {
  for (const Mode mode : {Mode::kTours, Mode::kPooled, Mode::kPlanned}) {
    const ReplicationResult result = measure_and_check(stocked_world(mode, {25}));
    EXPECT_EQ(result.measure("lines_picked"), 1);
    EXPECT_EQ(result.measure("part_picks"), 2);
    EXPECT_EQ(result.measure("station_visits"), 3);
    EXPECT_EQ(result.measure("replenishment_moves"), 2);
    EXPECT_EQ(result.measure("units_start"), 20);
    EXPECT_EQ(result.measure("units_end"), 15);
    // Three picks, 25 units and two refills.
    EXPECT_NEAR(result.measure("station_utilisation") * result.measure("duration_s"), 30 + 25 + 40, 1e-6);
  }
}

TEST(SplitLines, CopiesThatHaveEnoughTogetherSpareARefill) {
  for (const Mode mode : {Mode::kPooled, Mode::kPlanned}) {
    World world = stocked_world(mode, {7, 7, 6});
    world.slotting.racks[RackId(1)].bins.emplace_back(0);
    const ReplicationResult result = measure_and_check(world);
    EXPECT_EQ(result.measure("part_picks"), 1);
    EXPECT_EQ(result.measure("replenishment_moves"), 0);
  }
}

TEST(SplitLines, ALineThatFitsItsOnlyBinWaitsForTheRefill) {
  for (const Mode mode : {Mode::kTours, Mode::kPooled, Mode::kPlanned}) {
    const ReplicationResult result = measure_and_check(stocked_world(mode, {7, 7}));
    EXPECT_EQ(result.measure("part_picks"), 0);
    EXPECT_EQ(result.measure("replenishment_moves"), 1);
  }
}

TEST(SplitLines, RoundingMakesNoPart) {
  World world = stocked_world(Mode::kPlanned, {0.9});
  world.settings.stock.units_per_bin = 0.3;
  EXPECT_EQ(measure_and_check(world).measure("part_picks"), 2);
}

TEST(SplitLines, EndlesslyManyPartsAreRefused) {
  const World world = stocked_world(Mode::kPooled, {1e9});
  EXPECT_THAT([&] { check_simulation(*world.floor, world.orders, world.settings); },
              testing::ThrowsMessage<SettingError>(testing::HasSubstr("stock.units_per_bin")));
}

TEST(Copies, PlannedModeTakesTheNearerOfTwoEqualRacks) {
  World world({.stations = 1}, {.racks = 2}, 0);
  world.catalogue.add({"A"});
  for (Rack& rack : world.slotting.racks) rack.bins.emplace_back(0);
  world.add_order({0});
  world.settings.control.mode = Mode::kPlanned;
  const double near_m = measure(world).measure("slot_to_line_m");
  world.slotting.racks[RackId(1)].slot =
      std::exchange(world.slotting.racks[RackId(0)].slot, world.distances->slots_nearest_first().back());
  EXPECT_EQ(measure(world).measure("slot_to_line_m"), near_m);
}

}  // namespace
}  // namespace fishbone
