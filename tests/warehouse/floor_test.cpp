#include <gmock/gmock.h>

#include <numbers>
#include <set>

#include "sim/warehouse/error.hpp"
#include "tests/support/world.hpp"

namespace fishbone {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

SlotId slot_at(const Floor& floor, Point at) {
  return SlotId(std::ranges::find(floor.slots, at, &Slot::at) - floor.slots.begin());
}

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

TEST(Map, AFaultNamesItsLineAndColumn) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"RR#R\nH.##\nqS##\n", "floor.txt:1:4: this slot is unreachable"},
      {"RR#.\nH.##\nqS##\n", "floor.txt:1:4: this aisle cell is unreachable"},
      {"RR##\nH.>.\nqS##\n", "floor.txt:2:3: home (H) is unreachable"},
      {"RR#C\nH.##\nqS##\n", "floor.txt:1:4: this charger is unreachable"},
      {"RR##\nH.##\nqSxx\n", "floor.txt:3:4: this exit from a bay is unreachable"},
      {"RRq#\nH.##\nqS##\n", "floor.txt:1:3: this cell is unreachable"},
      {"RR\nH.\n#S\n", "floor.txt:3:2: a station needs a queue"},
      {"RR\r\nH?\r\nqS\r\n", "floor.txt:2:2: unknown mark"},
      {"RR\nHH\nqS\n", "floor.txt:2:2: a second home"},
      {"RR\nH.\n", "no station"},
      {"##\nH.\nqS\n", "0 slots"},
      {"", "no home"}};
  for (const auto& [text, message] : cases) {
    const LayoutSettings layout = map_layout(text);
    EXPECT_THAT([&] { build_floor(layout, {}); }, ThrowsMessage<InputError>(HasSubstr(message)));
  }
}

TEST(Map, ALoadedAgvGoesRoundRacksAndWithTheArrowsWhileAnEmptyOneDrivesUnder) {
  const World world(map_layout("v<<<<\nvRRR^\nvRRR^\n>>H>^\n#qS##\n"), {}, 1);
  const SlotId slot = slot_at(*world.floor, {2, 3});
  const StationId station(0);
  // In: up 1, west 2, down 3, east 1. Out: east 2, up 3, west 2, down 1.
  EXPECT_EQ(world.distances->trip(slot, {&station, 1}).slot_to_line.metres(), 7 + 8);
  EXPECT_EQ(world.distances->from_home(slot).metres(), 2);
}

}  // namespace
}  // namespace fishbone
