#include <gtest/gtest.h>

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

}  // namespace
}  // namespace fishbone
