#include <gtest/gtest.h>

#include "sim/warehouse/random.hpp"
#include "tests/support/isolated_run.hpp"

namespace fishbone {
namespace {

TEST(Policies, ChooseWhatTheirNamesSay) {
  const PolicyRegistry policies = PolicyRegistry::built_in();
  const std::vector<RackOption> racks{
      {RackId(0), 1, OrderId(3)}, {RackId(1), 4, OrderId(9)}, {RackId(2), 4, OrderId(5)}};
  EXPECT_EQ(policies.rack.make("most_lines")->choose(racks), 2);
  EXPECT_EQ(policies.rack.make("oldest_order")->choose(racks), 0);

  const std::vector<IdleAgv> idle{{AgvId(4), {9, 9}}, {AgvId(2), {1, 2}}};
  EXPECT_EQ(policies.agv.make("nearest")->choose(idle, {0, 0}), 1);
  EXPECT_EQ(policies.agv.make("longest_idle")->choose(idle, {0, 0}), 0);

  const std::vector<SlotId> slots{SlotId(7), SlotId(3), SlotId(5)};
  const auto is_free = [](SlotId slot) { return slot != SlotId(7); };
  EXPECT_EQ(policies.rack_return.make("nearest_free")->choose(SlotId(5), slots, is_free), SlotId(3));
  EXPECT_EQ(policies.rack_return.make("own_slot")->choose(SlotId(5), slots, is_free), SlotId(5));
}

TEST(Policies, LinesPerSecondWeighsTheTripAndTheEmptyRun) {
  const auto policy = PolicyRegistry::built_in().rack.make("lines_per_second");
  // A line takes 50, 40 and 45 s of these racks' trips.
  std::vector<RackOption> racks{{.lines_served = 4, .own_trip = Seconds(200)},
                                {.lines_served = 1, .own_trip = Seconds(40)},
                                {.lines_served = 2, .own_trip = Seconds(90)}};
  EXPECT_EQ(policy->choose(racks), 1);
  racks[1].fetching = Seconds(6);
  EXPECT_EQ(policy->choose(racks), 2);
}

TEST(Policies, LinesPerSecondPicksFasterWithFewAgvs) {
  World world({.type = LayoutType::kTraditional}, {.racks = 400}, 4);
  world.add_random_orders(800, 3);
  world.settings.fleet.agvs = 6;
  world.settings.control.mode = Mode::kPooled;
  const auto most_lines = measure(world);
  world.settings.control.rack_policy = "lines_per_second";
  const auto weighed = measure_and_check(world);
  EXPECT_GT(weighed.measure("lines_per_hour"), most_lines.measure("lines_per_hour"));
  EXPECT_LT(weighed.measure("distance_m"), 0.96 * most_lines.measure("distance_m"));
}

TEST(Policies, BestMatchNeedsFewerRackMovesThanFirstCome) {
  World world({}, {.racks = 125}, 8);
  world.add_random_orders(600, 3);
  world.settings.control.mode = Mode::kPooled;
  const double first_come = measure(world).measure("rack_moves");
  world.settings.control.order_policy = "best_match";
  EXPECT_LT(measure(world).measure("rack_moves"), 0.8 * first_come);
}

TEST(Policies, NearestFreeBringsAFarRackCloser) {
  World world({}, {}, 1);
  world.slotting.racks[RackId(0)].slot = world.distances->slots_nearest_first().back();
  for (int i = 0; i < 2; ++i) {
    world.add_order({0});
    world.orders.back().time = Hours(i);
  }
  world.settings.load.arrivals = Arrivals::kTimestamps;
  world.settings.fleet.agvs = 1;
  world.settings.control.mode = Mode::kPooled;
  const double own_slot = measure_and_check(world).measure("slot_to_line_m");
  world.settings.control.return_policy = "nearest_free";
  EXPECT_LT(measure_and_check(world).measure("slot_to_line_m"), 0.7 * own_slot);
}

TEST(Policies, ByNextUseKeepsTheNearSlotsForRacksThatComeAgain) {
  // Six orders in ten want one of 20 racks, which start among the furthest.
  World world({.station_line = StationLine::kDirect}, {.racks = 300}, 1);
  Random random(1, "orders");
  for (int order = 0; order < 6000; ++order)
    world.add_order({random.unit() < 0.6 ? 280 + random.below(20) : random.below(280)});
  world.settings.fleet.agvs = 8;
  for (const Mode mode : {Mode::kPooled, Mode::kPlanned}) {
    const auto metres_with = [&](const char* policy) {
      world.settings.control = {.mode = mode, .open_orders = 2, .return_policy = policy, .window = 8};
      return measure(world).measure("distance_m");
    };
    const double by_next_use = metres_with("by_next_use");
    EXPECT_LT(by_next_use, 0.8 * metres_with("own_slot"));
    EXPECT_LT(by_next_use, 0.95 * metres_with("nearest_free"));
  }
}

}  // namespace
}  // namespace fishbone
