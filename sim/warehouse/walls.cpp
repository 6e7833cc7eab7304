#include "sim/warehouse/walls.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

constexpr std::array kAllWalls{Wall::kFront, Wall::kRight, Wall::kBack, Wall::kLeft};

/// A side of a rectangle, as seen by someone who goes round it counterclockwise.
struct Side {
  Cell first;
  Cell along;
  int length = 0;

  Cell outward() const { return {along.y, -along.x}; }
};

Side side_of(CellRectangle area, Wall wall) {
  const auto [low, high] = area;
  const int width = high.x - low.x + 1;
  const int depth = high.y - low.y + 1;
  const std::array<Side, 4> sides{{{low, {1, 0}, width},
                                   {{high.x, low.y}, {0, 1}, depth},
                                   {high, {-1, 0}, width},
                                   {{low.x, high.y}, {0, -1}, depth}}};
  return sides.at(static_cast<std::size_t>(wall));
}

std::array<int, 4> dealt_out(int stations, const std::vector<Wall>& walls, const char* key) {
  if (walls.empty()) throw SettingError(key, "name at least one wall");
  std::array<int, 4> counts{};
  for (int station = 0; station < stations; ++station)
    ++counts.at(static_cast<std::size_t>(walls[station % walls.size()]));
  return counts;
}

void draw_bay(Cell road, const Side& side, int queue_places, bool is_for_refills, FloorBuilder& builder) {
  const Cell outward = side.outward();
  BayPlan plan = straight_bay(road + outward, outward, queue_places, FloorBuilder::kExitPlaces);
  plan.is_for_refills = is_for_refills;
  builder.bay(plan);
  builder.link(road.point(), plan.places.front().point(), Way::kLine);
  Cell back = plan.places.back() + side.along;
  builder.link(plan.places.back().point(), back.point(), Way::kLine);
  for (; back != road + side.along; back = back - outward)
    builder.link(back.point(), (back - outward).point(), Way::kLine);
}

}  // namespace

Walls::Walls(const LayoutSettings& layout)
    : queue_places_(layout.queue_places),
      picking_(dealt_out(layout.stations, layout.station_walls, "layout.station_walls")),
      refilling_(dealt_out(layout.refill_stations, layout.refill_walls, "layout.refill_walls")) {
  if (!layout.has_shared_line()) return;
  const char* advice = "; set layout.station_line to direct";
  if (layout.station_walls != std::vector{Wall::kFront}) {
    throw SettingError("layout.station_walls",
                       fmt::format("the fishbone's shared line has all its stations in front{}", advice));
  }
  if (refilling_[index(Wall::kFront)] > 0) {
    throw SettingError("layout.refill_walls",
                       fmt::format("the fishbone's shared line takes up the front{}", advice));
  }
  picking_ = {};
}

bool Walls::have_driving_order() const {
  return std::ranges::count(picking_, 0) >= 3;
}

void Walls::check_room(int width, int depth, double pitch_m) const {
  const auto check = [&](int cells, int berths, const char* key) {
    if (cells >= berths * kBerthCells) return;
    throw SettingError(key,
                       fmt::format("{} stations need {} m of wall", berths, berths * kBerthCells * pitch_m));
  };
  check(width, berths_wide(), "layout.width_m");
  check(depth, berths_deep(), "layout.depth_m");
}

void Walls::draw_bays(CellRectangle storage, CellRectangle hall, FloorBuilder& builder,
                      std::optional<int> front_from) const {
  for (const Wall wall : kAllWalls) {
    Side side = side_of(storage, wall);
    const Cell corner = side_of(hall, wall).first;
    side.first = side.along.x != 0 ? Cell{side.first.x, corner.y} : Cell{corner.x, side.first.y};
    int berths = side.length / kBerthCells;
    if (wall == Wall::kFront && front_from) {
      side.first.x = *front_from;
      berths = bays(wall);
    }
    for (int bay = 0; bay < bays(wall); ++bay) {
      const int berth = (2 * bay + 1) * berths / (2 * bays(wall));
      draw_bay(side.first + side.along * (berth * kBerthCells + 1), side, queue_places_,
               bay >= picking_[index(wall)], builder);
    }
  }
}

void Walls::draw_chargers(CellRectangle hall, int count, FloorBuilder& builder) const {
  const Cell corner{hall.low.x, hall.high.y};
  if (bays(Wall::kBack) == 0) return builder.chargers_behind(corner, hall.high, count);
  if (count == 0) return;
  const Cell beside = corner + Cell{-1, 0};
  builder.link_both_ways(corner.point(), beside.point(), Way::kOpen);
  builder.link_both_ways(beside.point(), (beside + Cell{0, 1}).point(), Way::kOpen);
  builder.open_rectangle(corner + Cell{-count, 1}, corner + Cell{-1, 2});
  for (int left = count; left > 0; --left) builder.charger(corner + Cell{-left, 3}, corner + Cell{-left, 2});
}

void draw_wall_road(Wall wall, CellRectangle hall, int lanes, FloorBuilder& builder,
                    const std::vector<Point>& junctions) {
  const Side side = side_of(hall, wall);
  for (int lane = 0; lane < 2 * lanes; ++lane) {
    const Cell first = side.first - side.outward() * lane;
    std::vector<Point> points;
    std::ranges::copy_if(junctions, std::back_inserter(points), [&](Point junction) {
      return side.along.x != 0 ? junction.y == first.y : junction.x == first.x;
    });
    for (int i = 0; i < side.length; ++i) {
      const Cell cell = first + side.along * i;
      points.push_back(cell.point());
      if (lane > 0) builder.link_both_ways(cell.point(), (cell + side.outward()).point(), Way::kAisle);
    }
    builder.lane(points, (side.along * (lane < lanes ? 1 : -1)).point(), Way::kAisle);
  }
}

}  // namespace fishbone
