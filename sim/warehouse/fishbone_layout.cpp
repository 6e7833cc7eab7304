#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/fishbone_shape.hpp"

namespace fishbone {
namespace {

constexpr int kLegX = FishboneShape::kLegX;
constexpr Cell kHomeAboveApex{0, 2};
constexpr Cell kHomeOnFrontRoad{0, -1};

/// Returns how many lanes each way a wall's road has. The traffic along it grows with its stations.
int lanes_for(int bays) {
  constexpr int kBaysOfFirstLane = 4;
  constexpr int kBaysAFurtherLane = 12;
  return 1 + (bays - kBaysOfFirstLane + kBaysAFurtherLane - 1) / kBaysAFurtherLane;
}

void draw_rib(const Rib& rib, FloorBuilder& builder) {
  std::vector<Point> points;
  for (const std::optional<Point>& junction : {rib.outer_junction, rib.inner_junction}) {
    if (junction) points.push_back(*junction);
  }
  for (const Cell cell : rib.cells) points.push_back(cell.point());
  if (rib.is_mouth) points.push_back(Cell{rib.cells[0].x, -1}.point());
  builder.two_way_aisle(points, rib.step.point());
  for (const SlotPlan& slot : rib.slots) builder.slot(slot);
}

/// The points on the two lanes of a diagonal.
struct Diagonal {
  std::vector<Point> outer;
  std::vector<Point> inner;
};

/// Draws the lanes from the points of `diagonal`, which are their lower ends, up to the last rib.
void draw_diagonal(Diagonal diagonal, const std::vector<Rib>& ribs, int side, FloorBuilder& builder) {
  for (const Rib& rib : ribs) {
    if (rib.side == -side) continue;
    if (rib.outer_junction && rib.side == side) diagonal.outer.push_back(*rib.outer_junction);
    if (rib.inner_junction) diagonal.inner.push_back(*rib.inner_junction);
  }
  builder.lane(diagonal.outer, {1, 0}, Way::kAisle);
  builder.lane(diagonal.inner, {-1, 0}, Way::kAisle);
}

/// The inner lanes cross at the apex, so that both diagonals feed the left leg and the right leg feeds both.
void draw_diagonals_to_legs(const FishboneShape& shape, const std::vector<Rib>& ribs, FloorBuilder& builder) {
  for (const int side : {-1, 1}) {
    const double leg = side * kLegX;
    const Point outer_foot{leg, shape.outer_y(leg)};
    const Point inner_foot_on_leg{leg, -shape.inner_y(leg)};
    draw_diagonal({{outer_foot}, {{-leg, inner_foot_on_leg.y}}}, ribs, side, builder);
    builder.lane({outer_foot, inner_foot_on_leg}, {0, static_cast<double>(side)}, Way::kAisle);
  }
}

/// Down the left leg and up the right, with the bays outside. Returns the corners.
std::vector<Point> draw_shared_line(const FishboneShape& shape, const LayoutSettings& layout,
                                    FloorBuilder& builder) {
  const double top = std::min(shape.outer_y(kLegX), -shape.inner_y(kLegX));
  const int bay_length = layout.queue_places + FloorBuilder::kExitPlaces;
  const int on_left = (layout.stations + 1) / 2;
  const int first_row = -next_whole(-top) - 1;
  const int bottom = first_row - on_left * (bay_length + 1) + 1;
  std::vector<Point> corners{
      {-kLegX, top}, Cell{-kLegX, bottom}.point(), Cell{kLegX, bottom}.point(), {kLegX, top}};
  std::vector<Point> left{corners[0], corners[1]};
  std::vector<Point> right{corners[2], corners[3]};
  for (int station = 0; station < layout.stations; ++station) {
    const int side = station < on_left ? -1 : 1;
    const int row =
        side < 0 ? first_row - station * (bay_length + 1) : bottom + (station - on_left) * (bay_length + 1);
    const Cell entry{side * (kLegX + 1), row};
    const Cell exit = builder.bay(entry, {0, side}, layout.queue_places, FloorBuilder::kExitPlaces);
    const Point turn_off = (entry - Cell{side, 0}).point();
    const Point rejoin = (exit - Cell{side, 0}).point();
    builder.link(turn_off, entry.point(), Way::kLine);
    builder.link(exit.point(), rejoin, Way::kLine);
    auto& leg = side < 0 ? left : right;
    leg.insert(leg.end(), {turn_off, rejoin});
  }
  builder.lane(left, {0, -1}, Way::kLine);
  builder.link(corners[1], corners[2], Way::kLine);
  builder.lane(right, {0, 1}, Way::kLine);
  return corners;
}

/// The diagonals cross every lane of the road, so racks turn at many points. Returns the road's corners.
std::vector<Point> draw_front_road(const FishboneShape& shape, const std::vector<Rib>& ribs,
                                   CellRectangle hall, FloorBuilder& builder) {
  std::vector<Point> junctions;
  for (const int side : {-1, 1}) {
    Diagonal diagonal;
    for (int y = hall.low.y; y < 0; ++y) {
      const double row = y;
      const auto cross_at = [&](double x, std::vector<Point>& lane) {
        if (std::abs(x) <= shape.half_width) junctions.push_back(lane.emplace_back(Point{side * x, row}));
      };
      cross_at(shape.outer_x(row), diagonal.outer);
      cross_at(shape.inner_x(row), diagonal.inner);
    }
    draw_diagonal(diagonal, ribs, side, builder);
  }
  draw_wall_road(Wall::kFront, hall, -hall.low.y / 2, builder, junctions);
  return {hall.low.point(), Cell{hall.high.x, hall.low.y}.point(), Cell{hall.high.x, -1}.point(),
          Cell{hall.low.x, -1}.point()};
}

/// Returns the storage area with the roads round it.
CellRectangle hall_of(const FishboneShape& shape, const Walls& walls) {
  const auto road_width = [&](Wall wall, bool is_needed) {
    return is_needed || walls.bays(wall) > 0 ? 2 * lanes_for(walls.bays(wall)) : 0;
  };
  // Without a front road, only the way round the back is sure to reach a side road.
  const bool goes_round_back = !shape.has_front_road && walls.berths_deep() > 0;
  return {
      {-shape.half_width - road_width(Wall::kLeft, false), -road_width(Wall::kFront, shape.has_front_road)},
      {shape.half_width + road_width(Wall::kRight, false),
       shape.top + road_width(Wall::kBack, goes_round_back)}};
}

void draw_other_roads(const FishboneShape& shape, const std::vector<Rib>& ribs, CellRectangle hall,
                      FloorBuilder& builder) {
  const auto draw = [&](Wall wall, int width, Cell outward) {
    if (width == 0) return;
    draw_wall_road(wall, hall, width / 2, builder);
    for (const Rib& rib : ribs) {
      if (rib.step == outward)
        builder.link_both_ways(rib.cells.back().point(), (rib.cells.back() + outward).point(), Way::kAisle);
    }
  };
  draw(Wall::kRight, hall.high.x - shape.half_width, {1, 0});
  draw(Wall::kBack, hall.high.y - shape.top, {0, 1});
  draw(Wall::kLeft, -shape.half_width - hall.low.x, {-1, 0});
}

/// The bays of the front stand side by side about the middle, each facing an aisle if the width allows.
int first_front_column(const FishboneShape& shape, const Walls& walls) {
  const int bays = walls.bays(Wall::kFront);
  const int facing_aisles = -(bays - 1) / 2 * Walls::kBerthCells - 1;
  return std::min(facing_aisles, shape.half_width + 1 - bays * Walls::kBerthCells);
}

FishboneShape shape_for(const LayoutSettings& layout, const FloorRequest& request, const Walls& walls) {
  if (!(layout.angle_deg >= 10 && layout.angle_deg <= 80)) {
    throw SettingError("layout.angle_deg", fmt::format("{} is not from 10 to 80", layout.angle_deg));
  }
  // The diagonals rise from the two ends of the row of stations, and the aisles between are mouths.
  const FishboneShape shape = sized({.slope = std::tan(layout.angle_deg * std::numbers::pi / 180),
                                     .foot = walls.bays(Wall::kFront) / 2 * Walls::kBerthCells,
                                     .has_front_road = !layout.has_shared_line(),
                                     .is_flying_v = layout.type == LayoutType::kFlyingV},
                                    request, walls);
  check_area(2 * shape.half_width + 1, shape.top + 1);
  walls.check_room(2 * shape.half_width + 1, shape.top + 1, request.pitch_m);
  return shape;
}

}  // namespace

Floor build_fishbone(const LayoutSettings& layout, const FloorRequest& request) {
  const Walls walls(layout);
  const FishboneShape shape = shape_for(layout, request, walls);
  const std::vector<Rib> ribs = ribs_of(shape);
  if (!has_central_aisle(ribs)) {
    throw SettingError("layout", fmt::format("a floor of {} by {} cells has no room for a slot between its "
                                             "diagonals; raise width_m or depth_m",
                                             2 * shape.half_width + 1, shape.top + 1));
  }
  FloorBuilder builder(request.pitch_m);
  for (const Rib& rib : ribs) draw_rib(rib, builder);
  const CellRectangle hall = hall_of(shape, walls);
  if (!shape.has_front_road) draw_diagonals_to_legs(shape, ribs, builder);
  const std::vector<Point> line = shape.has_front_road ? draw_front_road(shape, ribs, hall, builder)
                                                       : draw_shared_line(shape, layout, builder);
  draw_other_roads(shape, ribs, hall, builder);
  walls.draw_bays(shape.storage(), hall, builder, first_front_column(shape, walls));
  builder.open_rectangle(hall.low, hall.high);
  walls.draw_chargers(hall, request.chargers, builder);
  const Point low = builder.in_metres(hall.low.point());
  const Point high = builder.in_metres(hall.high.point());
  Floor floor = builder.finish(shape.has_front_road ? kHomeOnFrontRoad : kHomeAboveApex, line);
  floor.has_driving_order = walls.have_driving_order();
  floor.open_hall = {low, high};
  return floor;
}

}  // namespace fishbone
