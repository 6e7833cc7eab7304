#include <gmock/gmock.h>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/random.hpp"
#include "tests/support/world.hpp"

namespace fishbone {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

std::vector<Point> places_of(const Floor& floor, std::size_t station) {
  std::vector<Point> places;
  for (const NodeId node : floor.station(StationId(station)).bay) places.push_back(floor.nodes[node].at);
  return places;
}

TEST(Map, AFaultNamesItsLineAndColumn) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"RR#R\nH.##\nqS##\n", "floor.txt:1:4: this slot is unreachable"},
      {"RR#.\nH.##\nqS##\n", "floor.txt:1:4: this aisle cell is unreachable"},
      {"RR##\nH.>.\nqS##\n", "floor.txt:2:3: home (H) is unreachable"},
      {"RR#C\nH.##\nqS##\n", "floor.txt:1:4: this charger is unreachable"},
      {"RR##\nH.##\nqSxx\n", "floor.txt:3:4: this exit from a bay is unreachable"},
      {"RRq#\nH.##\nqS##\n", "floor.txt:1:3: this cell is unreachable"},
      {"RRR\nH..\nqSq\n", "floor.txt:3:2: a station can have a queue on one side only"},
      {"RRRR\nH.>v\n###S\n", "floor.txt:3:4: this exit from a bay is unreachable"},
      {"RR\r\nH?\r\nqS\r\n", "floor.txt:2:2: unknown mark"},
      {"RR\nHH\nqS\n", "floor.txt:2:2: a second home"},
      {"RR\nH.\n", "no station"},
      {"##\nH.\nqS\n", "0 slots"},
      {"RR\nH.\n#F\n", "no station for picking"},
      {"", "no station"}};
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

TEST(Map, AllFaultsComeAtOnceAndAPocketCountsAsOne) {
  const LayoutSettings layout = map_layout(
      "R#R.R#..\n"
      "##H.H#..\n"
      "q#qS.##C\n");
  EXPECT_THAT([&] { build_floor(layout, {}); },
              ThrowsMessage<InputError>(AllOf(
                  HasSubstr("floor.txt has 4 faults"), HasSubstr("floor.txt:1:1: this slot is unreachable"),
                  HasSubstr("floor.txt:2:5: a second home"),
                  HasSubstr("floor.txt:2:7: this aisle cell is unreachable from home (H); so are 3 more"),
                  HasSubstr("floor.txt:3:1: this cell is unreachable"))));
}

TEST(Map, ALaneMayServeOnlyRacksThatLeaveABayOrOnlyThoseThatComeToOne) {
  const World world(map_layout("RR#####\n"
                               "H.>>qSv\n"
                               "..####v\n"
                               "..<<<<<\n"),
                    {}, 1);
  const SlotId slot = slot_at(*world.floor, {1, 3});
  EXPECT_EQ(world.distances->to_station(slot, StationId(0)).metres(), 1 + 4);
  EXPECT_EQ(world.distances->to_slot(StationId(0), slot).metres(), 1 + 2 + 5 + 3);
}

TEST(Map, AStationNeedsNoQueueAndNoRouteLeadsThroughIt) {
  const World world(map_layout(".....\n"
                               ".RRR.\n"
                               ".###.\n"
                               "..S..\n"
                               "S###R\n"),
                    {}, 1);
  EXPECT_EQ(world.distances->to_station(slot_at(*world.floor, {4, 0}), StationId(0)).metres(), 4 + 4 + 4);
  EXPECT_THAT(places_of(*world.floor, 1), ElementsAre(Point{2, 1}));
  EXPECT_THAT(world.floor->notes, Contains(HasSubstr("Stations with no queue: 2 of 2")));
}

TEST(Map, AMissingHomeIsTheAisleCellNearestTheMiddleOfThePickingStations) {
  const Floor floor = build_floor(map_layout("RRRRRRF\n"
                                             ".......\n"
                                             "S###S##\n"),
                                  {});
  EXPECT_EQ(floor.nodes[floor.home].at, (Point{2, 1}));
  EXPECT_THAT(floor.notes, Contains(AllOf(HasSubstr("no home"), HasSubstr("line 2, column 3"))));
  EXPECT_EQ(floor.refill_stations.size(), 1);
}

TEST(Map, QueuesAndExitsMayWindEvenWithoutWallsBetweenTheirRows) {
  const Floor floor = build_floor(map_layout("RRRRR\n"
                                             "H....\n"
                                             "qq##x\n"
                                             "qqSxx\n"),
                                  {});
  EXPECT_THAT(places_of(floor, 0), ElementsAre(Point{1, 1}, Point{0, 1}, Point{0, 0}, Point{1, 0},
                                               Point{2, 0}, Point{3, 0}, Point{4, 0}, Point{4, 1}));
  EXPECT_EQ(floor.stations.front().pick_place, 4);
}

TEST(Map, DerivedQueuesRunAlongTheWallAndCutNothingOff) {
  LayoutSettings layout = map_layout(
      ".RRRRRR.\n"
      "........\n"
      "........\n"
      "S.......\n");
  layout.derived_queue_places = 3;
  const Floor roomy = build_floor(layout, {});
  EXPECT_THAT(places_of(roomy, 0), ElementsAre(Point{3, 0}, Point{2, 0}, Point{1, 0}, Point{0, 0}));
  EXPECT_THAT(roomy.notes, Contains(HasSubstr("for 1 of the stations, with 3 places")));
  layout.map_text = "RRRR\n....\nS###\n";
  EXPECT_THAT(build_floor(layout, {}).notes, Contains(HasSubstr("No queue could be derived")));
}

TEST(Map, NoDerivedQueueSpoilsASoundMap) {
  Random random(1, "maps");
  constexpr std::string_view kOdds = "..............RR##<>^vSC";
  int with_queues = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    std::string text;
    while (text.size() < 6 * 7) text += text.size() % 7 == 6 ? '\n' : kOdds[random.below(kOdds.size())];
    LayoutSettings layout = map_layout(text);
    try {
      build_floor(layout, {});
    } catch (const InputError&) {
      continue;
    }
    layout.derived_queue_places = 4;
    const World world(layout, {}, 1);
    for (const StationId station : world.floor->stations.ids()) {
      with_queues += world.floor->stations[station].pick_place > 0 ? 1 : 0;
      for (const SlotId slot : world.floor->slots.ids()) {
        for (const Distance way :
             {world.distances->to_station(slot, station), world.distances->to_slot(station, slot)})
          ASSERT_TRUE(way > Distance{} && way.metres() < 100) << text;
      }
    }
  }
  EXPECT_GT(with_queues, 100);
}

}  // namespace
}  // namespace fishbone
