#include <fmt/format.h>

#include "sim/warehouse/distances.hpp"
#include "tests/formats/scratch.hpp"
#include "tests/formats/tables/packing.hpp"

namespace fishbone {
namespace {

using testing::Not;

constexpr const char* kOwnMarks = "RRR#\n..H.\nqS#F\n";
constexpr const char* kLegend =
    R"(layout.legend={"@": slot, E: station, e: queue, T: wall, h: home, I: refill_station})";

/// The nodes and edges, as text.
std::string drawn(const Floor& floor) {
  std::string text = fmt::format("{} {} {} {}:", floor.slots.size(), floor.stations.size(),
                                 floor.refill_stations.size(), floor.home.index());
  for (const Edge& edge : floor.edges) {
    const Point from = floor.nodes[edge.from].at;
    const Point to = floor.nodes[edge.to].at;
    text += fmt::format(" {},{}>{},{}/{}", from.x, from.y, to.x, to.y, static_cast<int>(edge.way));
  }
  return text;
}

class MapFile : public WithFiles {
 protected:
  Scenario scenario_with(const std::string& bytes, const std::vector<std::string>& overrides = {}) const {
    write("floor", bytes);
    return scenario("layout: {map: floor}\norders: {generate: {}}", overrides);
  }
  Floor floor_of(const std::string& bytes, const std::vector<std::string>& overrides = {}) const {
    return build_floor(scenario_with(bytes, overrides).layout, {});
  }
  std::string refusal_of(const std::string& bytes, const std::vector<std::string>& overrides = {}) const {
    return refusal([&] { floor_of(bytes, overrides); });
  }
};

std::string workbook_of(const std::vector<std::string>& rows) {
  std::string xml;
  for (const std::string& row : rows) {
    xml += "<row>";
    for (const char mark : row) xml += fmt::format(R"(<c t="str"><v>{}</v></c>)", mark);
    xml += "</row>";
  }
  return zipped(workbook_parts({{{"a floor", xml}, {"notes", ""}}}));
}

TEST_F(MapFile, OneFloorReadsTheSameInEveryForm) {
  const std::string expected = drawn(floor_of(kOwnMarks));
  const std::string foreign = "@@@T\n..h.\neETI\n";
  for (const std::string& file :
       {foreign, "type octile\nheight 3\nwidth 4\nmap\n" + foreign, "3,4\n2\n1\n5000\n" + foreign,
        gzipped(foreign), std::string("@,@,@,T\r\n.,.,h,.\r\ne,E,T,I"),
        std::string("\"@\"; @ ;@;\n.;.;h;.\ne;E;;I\n;;;\n"),
        std::string("\xef\xbb\xbf@\t@\t@\n.\t.\th\t.\ne\tE\t\tI\n"),
        encoded("\xef\xbb\xbf" + foreign, "UTF-16LE"), workbook_of({"@@@", "..h.", "eE I"})}) {
    EXPECT_EQ(drawn(floor_of(file, {kLegend})), expected) << file;
  }
  EXPECT_EQ(drawn(floor_of("sep=,\nR,R,slot,#\n.,.,H,.\nq,S,#,F\n")), expected);
  EXPECT_EQ(drawn(floor_of("架架架█\n..H.\nqS█F\n", {"layout.legend={架: slot, █: wall}"})), expected);
  EXPECT_EQ(drawn(floor_of("rack,rack,rack,0\n,,H,\nq,S,0,F\n",
                           {R"(layout.legend={rack: slot, "": aisle, 0: wall})"})),
            expected);
}

TEST_F(MapFile, MergedCellsAllHaveTheirMarkAndAMarginIsNoAisle) {
  auto parts = workbook_parts({{{"floor", R"(<row r="3"><c r="C3" t="str"><v>R</v></c></row>
    <row r="6"><c r="C6" t="str"><v>S</v></c><c r="F6" t="str"><v>wall</v></c></row>)"}}});
  std::string& sheet = parts["xl/worksheets/sheet1.xml"];
  sheet.insert(sheet.find("</worksheet>"),
               R"(<mergeCells><mergeCell ref="C3:F3"/><mergeCell ref="F6:F7"/></mergeCells>)");
  const Floor floor = floor_of(zipped(parts), {R"(layout.legend={"": aisle})"});
  EXPECT_EQ(drawn(floor), drawn(floor_of("  RRRR\n  ....\n  ....\n  S..#\n  ...#\n")));
  EXPECT_EQ(drawn(floor), drawn(floor_of("  RRRR\n\n \n  S  #\n     #\n", {R"(layout.legend={"": aisle})"})));
}

TEST_F(MapFile, UnknownMarksAreQuotedAlongWithTheOtherFaults) {
  EXPECT_THAT(refusal_of("type octile\nheight 2\nwidth 4\nmap\n@@@@\nE...\n"),
              AllOf(HasSubstr("floor:5:1: unknown mark \"@\", the first of 4"),
                    HasSubstr("floor:6:1: unknown mark \"E\""), HasSubstr("layout.legend"),
                    Not(HasSubstr("no station"))));
  EXPECT_THAT(refusal_of("RR#R\nH,##\nqS##\n"), AllOf(HasSubstr("floor:1:4: this slot is unreachable"),
                                                      HasSubstr("floor:2:2: unknown mark \",\"")));
  EXPECT_THAT(refusal_of(workbook_of({"RR", "..", "S?"})), HasSubstr("floor:3:2: unknown mark \"?\""));
  EXPECT_THAT(refusal_of("\tRR\n..\nS.\n"), HasSubstr("floor:1:1: a tab"));
  EXPECT_THAT(refusal_of(kOwnMarks, {"layout.legend={E: stations}"}), HasSubstr("did you mean station?"));
}

TEST_F(MapFile, AMarkThatTheLegendLeavesOutIsNeverReadUnsaid) {
  EXPECT_THAT(floor_of("@@\n..\nS#\n", {"layout.legend={\"@\": slot}"}).notes,
              Contains(HasSubstr("\"S\" is not in layout.legend, so it has its usual meaning: station")));
  EXPECT_THAT(refusal_of("type octile\nheight 3\nwidth 2\nmap\n@@\nSS\nE.\n", {kLegend}),
              HasSubstr("unknown mark \"S\""));
}

TEST_F(MapFile, ABenchmarkMapHasItsStatedSizeAndWhatIsBuriedInItIsWall) {
  const Floor floor =
      floor_of("type octile\nheight 4\nwidth 5\nmap\n@@@@.\n@@@@@\n.....\nE....\n", {kLegend});
  EXPECT_EQ(floor.slots.size(), 5);
  EXPECT_THAT(floor.notes, Contains(HasSubstr("taken as walls: 5")));
  EXPECT_THAT(refusal_of("type octile\nheight 4\nwidth 3\nmap\n@@@\n..\nE..\n", {kLegend}),
              AllOf(HasSubstr("gives 4 rows, and the map has 3"),
                    HasSubstr("floor:6:3: the header gives 3 columns")));
}

TEST_F(MapFile, AChangedLegendReadsTheFileAgainAndASmallMapLowersOnlyAnUnstatedFleet) {
  const Scenario base = scenario_with("@@TT\n....\nE###\n", {kLegend});
  EXPECT_EQ(base.simulation.fleet.agvs, 1);
  const Scenario changed = with_overrides(base, {R"(layout.legend={"@": slot, T: slot, E: station})"});
  EXPECT_EQ(build_floor(changed.layout, {}).slots.size(), 4);
  EXPECT_EQ(changed.simulation.fleet.agvs, 3);
  EXPECT_EQ(with_overrides(base, {"fleet.agvs=12"}).simulation.fleet.agvs, 12);
}

TEST_F(MapFile, AGridOverTheLimitsIsRefused) {
  EXPECT_THAT(refusal_of(std::string(2001, '.')), HasSubstr("at most 2000 lines and columns"));
  EXPECT_THAT(refusal_of(std::string(3000, ',') + "R"), HasSubstr("at most 2000 lines and columns"));
  EXPECT_THAT(refusal_of(std::string(200, '\n') + std::string(2000, '.')), HasSubstr("at most 250000 cells"));
  EXPECT_THAT(
      refusal_of(zipped(workbook_parts({{{"s", R"(<row r="900000"><c t="str"><v>R</v></c></row>)"}}}))),
      HasSubstr("at most 2000 lines"));
  EXPECT_THAT(refusal_of(std::string(9 << 20, '\n')), HasSubstr("limit"));
}

// The waypoints are 1.5 m apart. A queue runs 6, 7, 12 to the station at 9, and is left by 10. Waypoint 8 is
// a side way into it, and 11 is a refill station.
//   4  5
//   0  1  2  3
//  11 10  8  6
//      9 12  7
std::string instance_with(const std::string& old_text = "", const std::string& new_text = "") {
  std::string xml = R"(<?xml version="1.0" encoding="utf-16"?>
<Instance><Bots><Bot ID="0"/></Bots><Tiers><Tier ID="0"/></Tiers><Elevators/>
<InputStations><InputStation ID="0"/></InputStations>
<OutputStations><OutputStation ID="0"><Queues><Queues>9/9</Queues><Queues>9/12</Queues><Queues>9/7</Queues><Queues>9/6</Queues></Queues></OutputStation></OutputStations>
<Waypoints>
)";
  struct Waypoint {
    Point at;
    std::vector<int> paths;
    const char* more = "";
  };
  const char* slot = R"(PodStorageLocation="true")";
  const std::vector<Waypoint> waypoints{{{0, 2}, {1, 4, 11}},
                                        {{1, 2}, {0, 2, 5}},
                                        {{2, 2}, {1, 3, 8}},
                                        {{3, 2}, {6}},
                                        {{0, 3}, {0, 5}, slot},
                                        {{1, 3}, {1, 4}, slot},
                                        {{3, 1}, {7}},
                                        {{3, 0}, {12}},
                                        {{2, 1}, {12}},
                                        {{1, 0}, {10}, R"(OutputStation="0")"},
                                        {{1, 1}, {1}, R"(IsQueueWaypoint="true")"},
                                        {{0, 1}, {0}, R"(InputStation="0")"},
                                        {{2, 0}, {9}}};
  for (const Waypoint& waypoint : waypoints) {
    xml += fmt::format(R"(<Waypoint ID="{}" X="{}" Y="{}" {}><Paths>)", &waypoint - waypoints.data(),
                       10 + 1.5 * waypoint.at.x, 1.5 * waypoint.at.y, waypoint.more);
    for (const int next : waypoint.paths) xml += fmt::format("<Waypoint>{}</Waypoint>", next);
    xml += "</Paths></Waypoint>\n";
  }
  xml += "</Waypoints></Instance>\n";
  return xml.replace(xml.find(old_text), old_text.size(), new_text);
}

TEST_F(MapFile, AnInstanceOfRawsimKeepsItsLanesQueuesAndBothKindsOfStation) {
  const Floor floor = floor_of(instance_with());
  EXPECT_EQ(floor.pitch_m, 1.5);
  EXPECT_EQ(floor.slots.size(), 2);
  ASSERT_EQ(floor.all_stations().size(), 2);
  EXPECT_EQ(floor.refill_stations.at(0).at, (Point{0, 1.5}));
  const Station& station = floor.stations.front();
  EXPECT_EQ(station.at, (Point{1.5, 0}));
  EXPECT_EQ(std::tuple(station.bay.size(), station.short_cut, station.pick_place), std::tuple(5, 2, 3));
  const Distances distances(floor);
  EXPECT_EQ(distances.to_station(SlotId(1), StationId(0)).metres(), 5 * 1.5);
  EXPECT_EQ(distances.to_slot(StationId(0), SlotId(1)).metres(), 3 * 1.5);
  EXPECT_EQ(drawn(floor_of(encoded("\xef\xbb\xbf" + instance_with(), "UTF-16BE"))), drawn(floor));
}

TEST_F(MapFile, WhatAnInstanceHasThatCannotBeRepresentedIsRefusedByName) {
  const std::vector<std::array<const char*, 3>> cases{
      {"</Tiers>", "<Tier/></Tiers>", "floor:2:58: the site has 2 tiers"},
      {"<Elevators/>", "<Elevators><Elevator/></Elevators>", "cannot represent elevators"},
      {R"(X="14.5" Y="0")", R"(X="14.9" Y="0")", "floor:13:1: waypoint 7 is off the square lattice"},
      {"<Waypoint>11<", "<Waypoint>10<", "cannot represent diagonal or longer paths"},
      {"<Waypoint>11<", "<Waypoint>99<",
       "floor:6:1: waypoint 0 has a path to waypoint 99, which the file lacks"},
      {R"(X="11.5")", R"(X="11,5")", "floor:7:1: X is \"11,5\""},
      {R"(ID="12")", R"(ID="11")", "a second waypoint has the ID 11"},
      {"<Queues>9/7</Queues>", "", "floor:4:17: station 0 has a queue that is no single file"},
      {R"(OutputStation="0")", "", "station 0 is at 0 waypoints"},
      {R"(ID="3" X)", R"(ID="3" PodStorageLocation="yes" X)", "must be true or false"},
      {"</Waypoints></Instance>", "", "not a whole RAWSim-O instance"},
      {"<Instance>", "<Layout>", "a RAWSim-O floor holds an Instance"}};
  for (const auto& [old_text, new_text, message] : cases)
    EXPECT_THAT(refusal_of(instance_with(old_text, new_text)), HasSubstr(message));
  EXPECT_THAT(refusal_of(instance_with(), {"layout.pitch_m=1"}),
              HasSubstr("1.5 m apart; leave this key out"));
}

}  // namespace
}  // namespace fishbone
