#include <gtest/gtest.h>

#include "sim/traffic/congestion_router.hpp"
#include "sim/traffic/loaded_router.hpp"
#include "sim/warehouse/random.hpp"
#include "tests/support/world.hpp"

namespace fishbone {
namespace {

// A run of n metres takes n + 1 s, and a right angle 1 s.
constexpr FleetSettings kFleet{.max_speed_mps = 1, .accel_mps2 = 1, .turn_s = 4};

Leg leg_along(const Route& route, Seconds start = {}) {
  return unhindered_leg(route, 0, start, kFleet);
}

/// Whether the stretches follow edges that such an AGV may take, from one node to the other.
bool is_drivable(const Floor& floor, std::span<const Stretch> stretches, NodeId at, NodeId goal,
                 Travel travel) {
  if (stretches.empty()) return at == goal;
  return std::ranges::any_of(floor.nodes[at].out, [&](EdgeId id) {
    const Edge& edge = floor.edges[id];
    const bool is_open = edge.way != Way::kContraflow && (may_take(floor, edge, travel) || edge.to == goal);
    const bool ends_stretch = floor.nodes[edge.to].at == stretches[0].to;
    return is_open && same_heading(edge.heading, stretches[0].heading) &&
           is_drivable(floor, stretches.subspan(ends_stretch ? 1 : 0), edge.to, goal, travel);
  });
}

TEST(CongestionRouter, GoesRoundABrokenAgvIfThatIsQuickerThanWaiting) {
  const Floor floor = build_floor(map_layout("#.........#\n"
                                             "#.#######.#\n"
                                             "R.........q\n"
                                             "RH#######.S\n"),
                                  {});
  const NodeId from = floor.slots[slot_at(floor, {0, 1})].node;
  const Route shortest = LoadedRouter(floor).to_station(from, StationId(0));
  for (const double repair_s : {3.0, 600.0}) {
    Timetable timetable(floor, 0.9);
    Leg broken = leg_along({{stretch_between({4, 1}, {8, 1})}});
    ASSERT_TRUE(insert_breakdown(broken, Seconds(2.5), Seconds(repair_s), 1, kFleet));
    timetable.book(broken, Seconds{});
    CongestionRouter router(floor, kFleet, timetable, nullptr, 24);
    const auto [route, arrival] = router.route({from, floor.stations.front().bay.front()}, shortest);
    // The way round is east 1, north 2, east 8, south 2 and east 1, with four corners.
    EXPECT_EQ(route.metres(), repair_s < 100 ? 10 : 14);
    EXPECT_TRUE(repair_s < 100 ? arrival < Seconds(20) : std::abs(arrival.count() - (14 + 5 + 4)) < 1e-6);
  }
}

/// Books runs along random pieces of aisle, by AGVs that appear for them and vanish again.
void add_traffic(const Floor& floor, int runs, Random& random, Timetable& timetable) {
  const StepGraph graph(floor, true);
  for (int count = 0; count < runs;) {
    const StepId first(random.below(graph.size()));
    const auto is_aisle = [&](StepId step) {
      return step.valid() && floor.edges[graph[step].edge].way == Way::kAisle;
    };
    if (!is_aisle(first)) continue;
    StepId last = first;
    while (is_aisle(graph[last].straight_on) && random.below(8) > 0) last = graph[last].straight_on;
    const Stretch stretch =
        stretch_between(floor.nodes[graph[first].from].at, floor.nodes[graph[last].to].at);
    Leg leg = unhindered_leg({{stretch}}, stretch.heading, Seconds(30.0 * count++ / runs), kFleet);
    const Seconds stay(10 * random.unit());
    timetable.schedule(leg, stay);
    if (leg.runs[0].depart == leg.start) timetable.book(leg, stay);
  }
}

/// The soonest arrival over all routes that pass no node twice.
Seconds soonest_arrival(const Floor& floor, Timetable& timetable, std::vector<EdgeId>& path, NodeId at,
                        NodeId goal) {
  if (at == goal) {
    Leg leg = leg_along(route_along(floor, path));
    timetable.schedule(leg, Seconds{});
    return leg.end();
  }
  Seconds soonest = kNever;
  for (const EdgeId id : floor.nodes[at].out) {
    const Edge& edge = floor.edges[id];
    const auto starts_there = [&](EdgeId taken) { return floor.edges[taken].from == edge.to; };
    if (!may_take(floor, edge, Travel::kLoadedFromSlot) || std::ranges::any_of(path, starts_there)) continue;
    path.push_back(id);
    soonest = std::min(soonest, soonest_arrival(floor, timetable, path, edge.to, goal));
    path.pop_back();
  }
  return soonest;
}

TEST(CongestionRouter, GainsMostOfWhatTryingEveryRouteDoes) {
  const Floor floor = build_floor(map_layout(".............\n"
                                             ".RRR.RRR.RRR.\n"
                                             ".RRR.RRR.RRR.\n"
                                             ".............\n"
                                             ".RRR.RRR.RRR.\n"
                                             ".RRR.RRR.RRR.\n"
                                             "......H......\n"
                                             "qSx##qSx##qSx\n"),
                                  {});
  Random random(1, "traffic");
  Seconds possible{};
  Seconds gained{};
  for (int trial = 0; trial < 100; ++trial) {
    Timetable timetable(floor, 0.9);
    add_traffic(floor, 15, random, timetable);
    const NodeId from = floor.slots[SlotId(random.below(floor.slots.size()))].node;
    const StationId station(random.below(3));
    const NodeId goal = floor.stations[station].bay.front();
    const Route shortest = LoadedRouter(floor).to_station(from, station);
    Leg usual = leg_along(shortest);
    Leg chosen = leg_along(
        CongestionRouter(floor, kFleet, timetable, nullptr, 24).route({from, goal}, shortest).route);
    timetable.schedule(usual, Seconds{});
    timetable.schedule(chosen, Seconds{});
    std::vector<EdgeId> path;
    possible += usual.end() - soonest_arrival(floor, timetable, path, from, goal);
    gained += usual.end() - chosen.end();
  }
  EXPECT_GT(possible, Seconds(100));
  EXPECT_GT(gained / possible, 0.9);
}

TEST(CongestionRouter, KeepsToTheLanesAndIsNeverLaterThanTheUsualRouteOnAnyFloor) {
  int changed = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const World world = random_world(seed);
    const Floor& floor = *world.floor;
    Random random(seed, "traffic");
    Timetable timetable(floor, world.settings.footprint_m());
    add_traffic(floor, 40, random, timetable);
    EmptyRouter parking(floor, EmptyRouter::Aim::kQuick);
    CongestionRouter loaded(floor, kFleet, timetable, nullptr, 24);
    CongestionRouter empty(floor, kFleet, timetable, &parking, 6);
    const auto check = [&](CongestionRouter& router, NodeId from, NodeId to, const Route& usual,
                           Travel travel) {
      const Route route = router.route({from, to}, usual).route;
      EXPECT_TRUE(is_drivable(floor, route.stretches, from, to, travel)) << seed;
      std::array legs{leg_along(route), leg_along(usual)};
      for (Leg& leg : legs) timetable.schedule(leg, Seconds{});
      EXPECT_LE(legs[0].end(), legs[1].end()) << seed;
      changed += legs[0].end() < legs[1].end() ? 1 : 0;
    };
    const NodeId slot = floor.slots.front().node;
    const NodeId other = floor.slots.back().node;
    const Station& station = floor.stations.front();
    LoadedRouter shortest(floor);
    check(loaded, slot, station.nearest_entry(), shortest.to_station(slot, StationId(0)),
          Travel::kLoadedFromSlot);
    check(loaded, station.exit(), other, shortest.from_station(StationId(0), other), Travel::kLoadedToSlot);
    check(empty, other, slot, parking.route(other, slot), Travel::kEmpty);
  }
  EXPECT_GT(changed, 30);
}

}  // namespace
}  // namespace fishbone
