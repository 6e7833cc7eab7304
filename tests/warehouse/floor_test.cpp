#include <gmock/gmock.h>

#include <numbers>
#include <set>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/random.hpp"
#include "sim/warehouse/shortest_paths.hpp"
#include "tests/support/world.hpp"

namespace fishbone {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

// At 45 degrees the inner lanes are y = |x| and meet the legs at (-2, -2) and (2, -2); the outer lanes are
// y = |x| - 3. With two stations of 5 + 2 places the line goes down to y = -10: 8 + 4 + 8 m.
TEST(Fishbone, ASmallFloorHasTheDistancesWorkedOutOnPaper) {
  const Floor floor = build_floor({.stations = 2, .width_m = 15, .depth_m = 8}, {});
  const Distances distances(floor);
  const double root2 = std::numbers::sqrt2;
  const std::vector<StationId> both{StationId(0), StationId(1)};
  const SlotId central = slot_at(floor, {1, 3});
  const SlotId right = slot_at(floor, {6, 0});
  // To the aisle, down it to the apex, along the inner lane; and the mirror image back.
  EXPECT_NEAR(distances.trip(central, both).slot_to_line.metres(), 2 * (1 + 3 + 2 * root2), 1e-5);
  // In: up 1, west 5, inner lane from (1, 1). Out: up the leg 1, outer lane to (4, 1), east 2, down 1.
  EXPECT_NEAR(distances.trip(right, both).slot_to_line.metres(), (6 + 3 * root2) + (4 + 2 * root2), 1e-5);
  EXPECT_NEAR(distances.trip(right, std::span(both).first(1)).on_line.metres(), 20 + 2, 1e-5);
  EXPECT_NEAR(distances.trip(right, both).on_line.metres(), 20 + 4, 1e-5);
  EXPECT_NEAR(distances.from_home(central).metres(), 2, 1e-5);
  // Under the racks; no lane runs this way.
  EXPECT_NEAR(distances.empty(central, right).metres(), 8, 1e-5);
}

/// By how much the mean way between a slot and the line, which starts by the apex, is shorter than
/// rectilinear travel to the apex.
double saving_on_a_fishbone(double depth_m) {
  const Floor floor = build_floor({.width_m = 2 * depth_m + 1, .depth_m = depth_m}, {});
  const Distances distances(floor);
  const StationId station(0);
  double driven = 0;
  double rectilinear = 0;
  for (const SlotId slot : floor.slots.ids()) {
    driven += distances.trip(slot, {&station, 1}).slot_to_line.metres() / 2;
    rectilinear += rectilinear_metres(floor.slots[slot].at, {0, 0});
  }
  return 1 - driven / rectilinear;
}

TEST(Fishbone, ALargeFloorApproachesTheContinuousSavingOverRectilinearTravel) {
  const double limit = 1 - (2.0 / 3 + (std::numbers::sqrt2 - 1) / 3);
  const double small = saving_on_a_fishbone(40);
  const double middle = saving_on_a_fishbone(120);
  const double large = saving_on_a_fishbone(340);
  std::printf("saving %.4f, %.4f, %.4f; limit %.4f\n", small, middle, large, limit);
  EXPECT_LT(small, middle);
  EXPECT_LT(middle, large);
  EXPECT_NEAR(large, limit, 0.01);
  // The lanes' width costs a fixed length, so the shortfall falls as 1 / depth.
  EXPECT_NEAR((340 * large - 120 * middle) / (340 - 120), limit, 0.001);
}

TEST(Floors, HoldTheirRacksAndNameEachSlotOnceAtAnyAngle) {
  for (int angle = 10; angle <= 85; angle += 5) {
    for (const std::size_t racks : {1, 300}) {
      const LayoutSettings layout{.type = angle > 80 ? LayoutType::kTraditional : LayoutType::kFishbone,
                                  .angle_deg = 1.0 * angle};
      const Floor floor = build_floor(layout, {.racks = racks});
      const Distances distances(floor);
      std::set<std::tuple<int, int, int>> names;
      for (const Slot& slot : floor.slots) names.emplace(slot.zone, slot.aisle, slot.position);
      EXPECT_GE(floor.slots.size(), racks) << angle;
      EXPECT_LT(floor.slots.size(), 420) << angle;
      EXPECT_EQ(names.size(), floor.slots.size()) << angle;
      EXPECT_LT(distances.mean_trip(distances.slots_nearest_first().back()).metres(), 300) << angle;
    }
  }
}

TEST(Floors, ChargersChangeNoDistance) {
  for (const LayoutType type : {LayoutType::kFishbone, LayoutType::kTraditional}) {
    const World plain({.type = type}, {}, 1);
    const World with_chargers({.type = type}, {.chargers = 40}, 1);
    ASSERT_EQ(with_chargers.floor->chargers.size(), 40);
    for (const SlotId from : plain.floor->slots.ids()) {
      ASSERT_EQ(plain.distances->mean_trip(from), with_chargers.distances->mean_trip(from));
      for (const SlotId to : plain.floor->slots.ids()) {
        ASSERT_EQ(plain.distances->empty(from, to), with_chargers.distances->empty(from, to));
      }
    }
  }
}

TEST(Floors, ImpossibleGeometryIsRefusedByKey) {
  const auto building = [](const LayoutSettings& layout, std::size_t racks = 1) {
    return [=] { build_floor(layout, {.racks = racks}); };
  };
  EXPECT_THAT(building({.angle_deg = 89}), ThrowsMessage<SettingError>(HasSubstr("layout.angle_deg")));
  EXPECT_THAT(building({.pitch_m = 0.8}), ThrowsMessage<SettingError>(HasSubstr("layout.pitch_m")));
  EXPECT_THAT(building({.width_m = 15, .depth_m = 8}, 500),
              ThrowsMessage<SettingError>(HasSubstr("500 racks")));
  EXPECT_THAT(building({.width_m = 20, .depth_m = 2}), ThrowsMessage<SettingError>(HasSubstr("no room")));
  EXPECT_THAT(building({.width_m = 1000, .depth_m = 1000}), ThrowsMessage<SettingError>(HasSubstr("limit")));
  EXPECT_THAT(building({}, 10'000'000), ThrowsMessage<SettingError>(HasSubstr("limit")));
  EXPECT_THAT(building({.type = LayoutType::kTraditional, .width_m = 9}),
              ThrowsMessage<SettingError>(HasSubstr("12 m of wall")));
}

// One station stands below the apex, whose aisle runs down to the road's lanes at y = -1 and y = -2. Its bay
// starts at (0, -3), has 5 + 2 places, and is left by the column x = 1.
TEST(DirectFishbone, ASmallFloorHasTheDistancesWorkedOutOnPaper) {
  const Floor floor =
      build_floor({.stations = 1, .width_m = 15, .depth_m = 8, .station_line = StationLine::kDirect}, {});
  const Distances distances(floor);
  const SlotId central = slot_at(floor, {1, 3});
  EXPECT_EQ(floor.stations.front().at, (Point{0, -8}));
  EXPECT_NEAR(distances.to_station(central, StationId(0)).metres(), 1 + 3 + 8, 1e-5);
  // Two places on, one aside and up to the lane at y = -1, and from (1, -1) along the left diagonal to the
  // apex.
  EXPECT_NEAR(distances.to_slot(StationId(0), central).metres(), 2 + 1 + 9 + std::numbers::sqrt2 + 3 + 1,
              1e-5);
}

/// Of the shortest ways from all slots to all stations, the share that passes the busiest node.
double share_through_busiest_node(const LayoutSettings& layout) {
  const Floor floor = build_floor(layout, {.racks = 2000});
  const ShortestPaths paths(floor, Travel::kLoadedFromSlot, ShortestPaths::Direction::kToNode);
  IdVector<NodeId, double> shares(floor.nodes.size());
  for (const Station& station : floor.stations) {
    const DistanceField field = paths.field(station.bay.front());
    for (const Slot& slot : floor.slots) {
      for (const EdgeId edge : paths.path(field, slot.node))
        shares[floor.edges[edge].to] += 1.0 / static_cast<double>(floor.slots.size() * floor.stations.size());
    }
  }
  return std::ranges::max(shares);
}

TEST(DirectFishbone, NoNodeIsAFunnelAsTheMouthOfTheSharedLineIs) {
  EXPECT_NEAR(share_through_busiest_node({.stations = 12}), 1, 1e-6);
  EXPECT_LT(share_through_busiest_node({.stations = 12, .station_line = StationLine::kDirect}), 0.4);
  EXPECT_LT(share_through_busiest_node({.type = LayoutType::kFlyingV, .stations = 12}), 0.4);
}

constexpr std::array kWalledTypes{LayoutType::kFishbone, LayoutType::kFlyingV, LayoutType::kTraditional};

TEST(Walls, StationsAreDealtOutInTurnAndNumberedCounterclockwise) {
  for (const LayoutType type : kWalledTypes) {
    const Floor floor = build_floor({.type = type,
                                     .stations = 5,
                                     .station_line = StationLine::kDirect,
                                     .station_walls = {Wall::kLeft, Wall::kFront, Wall::kRight},
                                     .refill_stations = 2},
                                    {.racks = 300});
    std::string walls;
    for (const StationId id : floor.all_stations()) {
      const Point at = floor.station(id).at;
      const auto is_beyond_all = [&](auto is_beyond) {
        return std::ranges::all_of(floor.slots, is_beyond, &Slot::at);
      };
      if (is_beyond_all([&](Point slot) { return at.y < slot.y; })) walls += "front ";
      if (is_beyond_all([&](Point slot) { return at.x > slot.x; })) walls += "right ";
      if (is_beyond_all([&](Point slot) { return at.y > slot.y; })) walls += "back ";
      if (is_beyond_all([&](Point slot) { return at.x < slot.x; })) walls += "left ";
    }
    EXPECT_EQ(walls, "front front right left left back back ");
    EXPECT_FALSE(floor.has_driving_order);
  }
}

TEST(Walls, EverySlotReachesEveryStationAtAnyAngleAndSize) {
  Random random(1, "floors");
  for (int trial = 0; trial < 300; ++trial) {
    LayoutSettings layout{
        .type = kWalledTypes.at(random.below(3)),
        .stations = 1 + static_cast<int>(random.below(30)),
        .angle_deg = 10 + 70 * random.unit(),
        .station_line = StationLine::kDirect,
        .station_walls = {static_cast<Wall>(random.below(4)), static_cast<Wall>(random.below(4))},
        .refill_stations = static_cast<int>(random.below(4)),
        .refill_walls = {static_cast<Wall>(random.below(4))}};
    if (random.below(4) == 0) layout.width_m = 100 + 10 * random.unit();
    const Floor floor = build_floor(layout, {.racks = 1 + random.below(400), .chargers = 3});
    const Distances distances(floor);
    std::set<std::pair<double, double>> stands;
    std::size_t count = floor.slots.size() + floor.chargers.size();
    for (const Slot& slot : floor.slots) stands.emplace(slot.at.x, slot.at.y);
    for (const NodeId node : floor.chargers) stands.emplace(floor.nodes[node].at.x, floor.nodes[node].at.y);
    for (const StationId station : floor.all_stations()) {
      count += floor.station(station).bay.size();
      for (const NodeId node : floor.station(station).bay)
        stands.emplace(floor.nodes[node].at.x, floor.nodes[node].at.y);
      for (const SlotId slot : floor.slots.ids()) {
        for (const Distance way : {distances.to_station(slot, station), distances.to_slot(station, slot)})
          ASSERT_TRUE(way > Distance{} && way.metres() < 500) << trial;
      }
    }
    ASSERT_EQ(stands.size(), count) << trial;
  }
}

TEST(Walls, RefillStationsAtTheBackChangeNoPickTrip) {
  for (const LayoutType type : kWalledTypes) {
    const World plain({.type = type}, {.racks = 200}, 1);
    const World with_refills({.type = type, .refill_stations = 2}, {.racks = 200}, 1);
    ASSERT_EQ(with_refills.floor->slots.size(), plain.floor->slots.size());
    for (const SlotId slot : plain.floor->slots.ids())
      ASSERT_EQ(plain.distances->mean_trip(slot), with_refills.distances->mean_trip(slot));
  }
}

TEST(Walls, WhatCannotBeBuiltIsRefusedByKey) {
  const auto is_refused = [](const LayoutSettings& layout, const char* message) {
    EXPECT_THAT([&] { build_floor(layout, {}); }, ThrowsMessage<SettingError>(HasSubstr(message)));
  };
  is_refused({.station_walls = {Wall::kLeft}}, "set layout.station_line to direct");
  is_refused({.refill_stations = 1, .refill_walls = {Wall::kFront}}, "layout.refill_walls");
  is_refused({.type = LayoutType::kFlyingV, .stations = 8, .depth_m = 20, .station_walls = {Wall::kLeft}},
             "layout.depth_m: 8 stations need 24 m of wall");
}

TEST(Stops, AreInTheShortestOrderUpToFiveAndInAShortOneBeyond) {
  const World world({.type = LayoutType::kTraditional,
                     .stations = 12,
                     .station_walls = {Wall::kFront, Wall::kRight, Wall::kBack, Wall::kLeft}},
                    {.racks = 600}, 1);
  Random random(1, "stops");
  double excess = 0;
  constexpr int kTrials = 140;
  for (int trial = 0; trial < kTrials; ++trial) {
    std::set<StationId> chosen;
    while (std::ssize(chosen) <= trial % 7) chosen.emplace(random.below(12));
    const SlotId slot(random.below(600));
    std::vector<StationId> stops(chosen.begin(), chosen.end());
    Distance least = kUnreachable;
    do {
      least = std::min(least, world.distances->trip(slot, stops).total());
    } while (std::next_permutation(stops.begin(), stops.end()));
    world.distances->order_stops(stops, slot);
    EXPECT_EQ(std::set(stops.begin(), stops.end()), chosen);
    const Distance way = world.distances->trip(slot, stops).total();
    EXPECT_TRUE(stops.size() > 5 || way == least) << trial;
    excess += way.metres() / least.metres() - 1;
  }
  EXPECT_LT(excess / (2 * kTrials / 7.0), 0.02);
}

}  // namespace
}  // namespace fishbone
