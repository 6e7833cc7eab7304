#include <gtest/gtest.h>

#include "sim/traffic/empty_router.hpp"
#include "sim/warehouse/shortest_paths.hpp"
#include "tests/support/world.hpp"

namespace fishbone {
namespace {

TEST(EmptyRouter, FindsDijkstrasLengthOnRandomFloors) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const World world = random_world(seed);
    const Floor& floor = *world.floor;
    EmptyRouter router(floor, EmptyRouter::Aim::kShortest);
    const SlotId from(seed * 7 % floor.slots.size());
    const DistanceField field = ShortestPaths(floor, Travel::kEmpty, ShortestPaths::Direction::kFromNode)
                                    .field(floor.slots[from].node);
    for (const SlotId to : floor.slots.ids()) {
      const double metres = field[floor.slots[to].node].metres();
      ASSERT_NEAR(router.route(floor.slots[from].node, floor.slots[to].node).metres(), metres, 1e-4) << seed;
      ASSERT_NEAR(world.distances->empty(from, to).metres(), metres, 1e-4) << seed;
    }
  }
}

TEST(EmptyRouter, GoesRoundAParkedAgv) {
  const Floor floor = build_floor(map_layout("RRR\nH..\nqS#\n"), {});
  const auto node = [&](int slot) { return floor.slots[SlotId(slot)].node; };
  for (const auto aim : {EmptyRouter::Aim::kShortest, EmptyRouter::Aim::kQuick}) {
    EmptyRouter router(floor, aim);
    EXPECT_EQ(router.route(node(0), node(2)).metres(), 2);
    router.set_parked(node(1), true);
    EXPECT_EQ(router.route(node(0), node(2)).metres(), 4);
  }
}

}  // namespace
}  // namespace fishbone
