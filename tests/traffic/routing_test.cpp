#include <gtest/gtest.h>

#include <map>
#include <set>

#include "sim/traffic/empty_router.hpp"
#include "sim/traffic/loaded_router.hpp"
#include "sim/warehouse/random.hpp"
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

/// Returns the fewest runs in which the lanes lead from one node to another without a detour, or a large
/// number.
int fewest_runs(const Floor& floor, const EmptyRouter& router, NodeId from, NodeId to, double heading,
                std::map<std::pair<NodeId, double>, int>& known) {
  if (from == to) return 0;
  const auto [entry, is_new] = known.try_emplace({from, heading}, 1000);
  if (!is_new) return entry->second;
  const auto metres_left = [&](NodeId node) {
    return rectilinear_metres(floor.nodes[node].at, floor.nodes[to].at);
  };
  for (const EdgeId id : floor.nodes[from].out) {
    const Edge& edge = floor.edges[id];
    if (!may_take(floor, edge, Travel::kEmpty) || edge.way == Way::kContraflow || router.is_parked(edge.to) ||
        metres_left(edge.to) > metres_left(from))
      continue;
    const int runs =
        fewest_runs(floor, router, edge.to, to, edge.heading, known) + (edge.heading == heading ? 0 : 1);
    entry->second = std::min(entry->second, runs);
  }
  return entry->second;
}

TEST(EmptyRouter, AQuickWayAmongParkedAgvsHasTheFewestCornersAndPassesNone) {
  // It counts as large, and is wider than two words of the router's bits.
  const Floor floor =
      build_floor({.type = LayoutType::kTraditional, .width_m = 130, .depth_m = 60}, {.racks = 1});
  EmptyRouter router(floor, EmptyRouter::Aim::kQuick);
  Random random(1, "parked");
  const auto any_slot = [&] { return floor.slots[SlotId(random.below(floor.slots.size()))].node; };
  for (std::size_t count = 0; count < floor.slots.size() / 12; ++count) router.set_parked(any_slot(), true);
  std::set<int> runs_seen;
  for (int trial = 0; trial < 80; ++trial) {
    const NodeId from = any_slot();
    const NodeId to = any_slot();
    for (const NodeId end : {from, to}) router.set_parked(end, false);
    const Route route = router.route(from, to);
    for (const Stretch& stretch : route.stretches) {
      for (const Slot& slot : floor.slots) {
        const double round_by = straight_metres(stretch.from, slot.at) + straight_metres(slot.at, stretch.to);
        ASSERT_FALSE(router.is_parked(slot.node) && round_by < stretch.metres() + 1e-9);
      }
    }
    std::map<std::pair<NodeId, double>, int> known;
    const int runs = fewest_runs(floor, router, from, to, -9, known);
    if (runs > 4) continue;
    runs_seen.insert(runs);
    EXPECT_EQ(std::ssize(route.stretches), runs);
    EXPECT_NEAR(route.metres(), rectilinear_metres(floor.nodes[from].at, floor.nodes[to].at), 1e-9);
  }
  EXPECT_GE(runs_seen.size(), 3);
}

TEST(LoadedRouter, ARouteFoundJunctionByJunctionIsThePathEdgeByEdge) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const World world = random_world(seed);
    const Floor& floor = *world.floor;
    LoadedRouter router(floor);
    const StationId station(seed % floor.stations.size());
    const ShortestPaths paths(floor, Travel::kLoadedToSlot, ShortestPaths::Direction::kFromNode);
    const DistanceField field = paths.field(floor.station(station).exit());
    for (const Slot& slot : floor.slots) {
      const Route by_edges = route_along(floor, paths.path(field, slot.node));
      const Route& route = router.from_station(station, slot.node);
      ASSERT_TRUE(std::ranges::equal(route.stretches, by_edges.stretches, {}, &Stretch::to, &Stretch::to))
          << seed;
      ASSERT_EQ(route.on_line, by_edges.on_line);
      ASSERT_NEAR(route.metres(), field[slot.node].metres(), 1e-4);
    }
  }
}

TEST(OpenHall, GivesDijkstrasDistancesOnLargeFloorsOfAnyAngle) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    LayoutSettings layout{.type = seed % 3 == 2 ? LayoutType::kFlyingV : LayoutType::kFishbone};
    layout.angle_deg = seed < 3 ? 45 : 5 * static_cast<double>(seed) + 8;
    if (seed % 3 == 1) layout.station_line = StationLine::kDirect;
    if (seed % 6 == 4) layout.station_walls = {Wall::kFront, Wall::kLeft, Wall::kBack};
    const Floor floor = build_floor(layout, {.racks = 2100, .chargers = seed % 2 == 0 ? 5 : 0});
    const Distances distances(floor);
    const ShortestPaths paths(floor, Travel::kEmpty, ShortestPaths::Direction::kFromNode);
    int short_cuts = 0;
    for (std::size_t index = seed; index < floor.slots.size(); index += 97) {
      const Slot& from = floor.slots[SlotId(index)];
      const DistanceField field = paths.field(from.node);
      for (const SlotId to : floor.slots.ids()) {
        const Distance way = field[floor.slots[to].node];
        ASSERT_EQ(distances.empty(SlotId(index), to), way) << seed;
        short_cuts += way.metres() < rectilinear_metres(from.at, floor.slots[to].at) - 0.1 ? 1 : 0;
      }
    }
    EXPECT_GT(short_cuts, 1000);
  }
}

}  // namespace
}  // namespace fishbone
