#include "sim/warehouse/duration_of_stay.hpp"

#include <gtest/gtest.h>

#include <array>

#include "tests/support/world.hpp"

namespace fishbone {
namespace {

TEST(DurationOfStay, ARackThatIsWantedTakesTheNearSlotAndAnIdleOneLeavesIt) {
  const World world({.stations = 1}, {.racks = 100}, 1);
  const std::vector<SlotId>& slots = world.distances->slots_nearest_first();
  const std::array free{slots.front(), slots[60]};
  const StationId station(0);
  DurationOfStay storage(*world.distances, world.slotting);
  // Each of the 50 nearest racks serves one order in 50.
  for (int order = 0; order < 2000; ++order)
    storage.put_away(RackId(order % 50), station, {.open = 10, .done = static_cast<double>(order)}, free);
  EXPECT_EQ(storage.put_away(RackId(80), station, {.open = 10, .done = 2000}, free), free[1]);
  EXPECT_EQ(storage.put_away(RackId(81), station, {.of_open = 2, .open = 10, .done = 2000}, free), free[0]);
}

}  // namespace
}  // namespace fishbone
