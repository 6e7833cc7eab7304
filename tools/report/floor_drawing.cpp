#include "tools/report/floor_drawing.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "tools/report/saved_json.hpp"

namespace fishbone {
namespace {

constexpr std::string_view kFloorShape = R"({
  "pitch_m": "number", "home": ["number", "number"], "chargers": [["number", "number"]],
  "slots": [{"x": "number", "y": "number", "zone": "number", "aisle": "number", "position": "number"}],
  "stations": [{"x": "number", "y": "number", "bay": [["number", "number"]]}],
  "refill_stations?": [{"x": "number", "y": "number", "bay": [["number", "number"]]}],
  "aisles": [{"from": ["number", "number"], "to": ["number", "number"]}]})";

Point saved_point(const SavedJson& pair) {
  return {pair[0], pair[1]};
}

void add_arrows(const Segment& road, double pitch_m, std::vector<Segment>& arrows) {
  const auto [x1, y1, x2, y2] = road;
  const double length = straight_metres({x1, y1}, {x2, y2});
  if (length < 2.5 * pitch_m) return;
  const double count = std::clamp(std::round(length / (8 * pitch_m)), 1.0, 20.0);
  const double size = 0.5 * pitch_m / length;
  const Point ahead{(x2 - x1) * size, (y2 - y1) * size};
  for (int i = 0; i < count; ++i) {
    const Point at{std::lerp(x1, x2, (i + 0.5) / count), std::lerp(y1, y2, (i + 0.5) / count)};
    const auto to_mm = [](double metres) { return std::round(metres * 1000) / 1000; };
    for (const double side : {-1, 1}) {
      arrows.push_back({to_mm(at.x - ahead.x / 2 + side * ahead.y / 2),
                        to_mm(at.y - ahead.y / 2 - side * ahead.x / 2), to_mm(at.x + ahead.x / 2),
                        to_mm(at.y + ahead.y / 2)});
    }
  }
}

void add_roads(const SavedJson& aisles, FloorDrawing& floor) {
  std::set<Segment> directed;
  for (const SavedJson& aisle : aisles)
    directed.insert(Segment{aisle["from"][0], aisle["from"][1], aisle["to"][0], aisle["to"][1]});
  for (const Segment& road : directed) {
    const Segment back{road[2], road[3], road[0], road[1]};
    const bool one_way = !directed.contains(back);
    if (one_way) add_arrows(road, floor.pitch_m, floor.arrows);
    if (one_way || road < back) floor.roads.push_back(road);
  }
}

bool lies_on_a_road(Point at, const FloorDrawing& floor) {
  return std::ranges::any_of(floor.roads, [&](const Segment& road) {
    const Point a{road[0], road[1]};
    const Point b{road[2], road[3]};
    return straight_metres(a, at) + straight_metres(at, b) < straight_metres(a, b) + floor.pitch_m / 1000;
  });
}

/// A picker stands to the right of the bay or else to its left, wherever there is no road and no slot.
Point picker_place(const SavedJson& station, const FloorDrawing& floor) {
  const Point pick{station["x"], station["y"]};
  Point ahead{0, -floor.pitch_m};
  const SavedJson& bay = station["bay"];
  for (std::size_t place = 1; place < bay.size(); ++place) {
    const Point before = saved_point(bay[place - 1]);
    if (saved_point(bay[place]) == pick) ahead = {pick.x - before.x, pick.y - before.y};
  }
  const auto beside = [&](Point step, double cells) {
    return Point{pick.x + cells * step.x, pick.y + cells * step.y};
  };
  for (const Point step :
       {Point{ahead.y, -ahead.x}, Point{-ahead.y, ahead.x}, ahead, Point{-ahead.x, -ahead.y}}) {
    const auto is_there = [&](const Slot& slot) {
      return straight_metres(slot.at, beside(step, 1)) < floor.pitch_m / 2;
    };
    if (!lies_on_a_road(beside(step, 1), floor) && std::ranges::none_of(floor.slots, is_there))
      return beside(step, 1.3);
  }
  return pick;
}

void add_stations(const SavedJson& stations, std::vector<Point>& workers, FloorDrawing& floor) {
  for (const SavedJson& station : stations) {
    workers.push_back(picker_place(station, floor));
    floor.pick_places.push_back({station["x"], station["y"]});
    for (const SavedJson& place : station["bay"]) floor.bay_places.push_back(saved_point(place));
  }
}

Segment bounds_of(const FloorDrawing& floor) {
  Segment bounds{floor.home.x, floor.home.y, floor.home.x, floor.home.y};
  const auto include = [&](Point at) {
    bounds = {std::min(bounds[0], at.x), std::min(bounds[1], at.y), std::max(bounds[2], at.x),
              std::max(bounds[3], at.y)};
  };
  for (const Slot& slot : floor.slots) include(slot.at);
  for (const Point charger : floor.chargers) include(charger);
  for (const Segment& road : floor.roads) {
    include({road[0], road[1]});
    include({road[2], road[3]});
  }
  return bounds;
}

}  // namespace

FloorDrawing read_floor_drawing(const std::filesystem::path& folder, double rack_m) {
  const std::filesystem::path file = folder / "floor.json";
  const SavedJson saved = read_saved_json(file);
  check_shape(saved, kFloorShape, file);
  FloorDrawing floor{.pitch_m = saved["pitch_m"], .rack_m = rack_m, .home = saved_point(saved["home"])};
  if (floor.pitch_m <= 0) refuse_damaged(file, "the field /pitch_m is not above 0");
  for (const SavedJson& slot : saved["slots"]) {
    floor.slots.push_back({.at = {slot["x"], slot["y"]},
                           .zone = slot["zone"],
                           .aisle = slot["aisle"],
                           .position = slot["position"]});
  }
  for (const SavedJson& charger : saved["chargers"]) floor.chargers.push_back(saved_point(charger));
  add_roads(saved["aisles"], floor);
  add_stations(saved["stations"], floor.pickers, floor);
  add_stations(saved.value("refill_stations", SavedJson::array()), floor.refillers, floor);
  floor.has_driving_order = saved.value("has_driving_order", SavedJson(true)) == true;
  floor.bounds = bounds_of(floor);
  return floor;
}

}  // namespace fishbone
