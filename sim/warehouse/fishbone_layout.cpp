#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/floor_builder.hpp"
#include "sim/warehouse/layout_generators.hpp"

// In lattice cells, with the apex at the origin. Each diagonal has an inner lane through the apex and an
// outer lane below it; traffic keeps to the right. `side` is -1 for the left half and +1 for the right.
namespace fishbone {
namespace {

constexpr int kAislePeriod = 3;  // an aisle and a row of slots on either side
constexpr int kLegX = 2;         // of the station line
constexpr Cell kFishboneHome{0, 2};
constexpr double kGeometrySlack = 1e-9;

struct FishboneShape {
  double slope = 1;
  int half_width = 0;
  int top = 0;

  /// How far above or below a lane the centre of a cell must be for a carried rack to miss the cell.
  double clearance() const { return 1 + slope; }
  double lane_gap() const { return 1.5 * clearance(); }
  double inner_y(double x) const { return std::abs(x) * slope; }
  double outer_y(double x) const { return inner_y(x) - lane_gap(); }
  bool holds(Cell cell) const { return std::abs(cell.x) <= half_width && cell.y >= 0 && cell.y <= top; }
  bool above_lanes(Cell cell) const { return cell.y - inner_y(cell.x) >= clearance() - kGeometrySlack; }
  bool below_lanes(Cell cell) const { return outer_y(cell.x) - cell.y >= clearance() - kGeometrySlack; }
};

struct Rib {
  int zone = 1;
  int side = 0;
  Cell step;
  Point outer_junction;
  Point inner_junction;
  std::vector<Cell> cells;
  std::vector<SlotPlan> slots;
};

/// Follows a rib from `first` to the edge of the floor, and keeps it if it serves any slot.
void add_rib(const FishboneShape& shape, Rib rib, Cell first, std::vector<Rib>& ribs) {
  const int number = !ribs.empty() && ribs.back().zone == rib.zone ? ribs.back().slots[0].aisle + 1 : 1;
  int position = 0;
  for (Cell cell = first; shape.holds(cell); cell = cell + rib.step) {
    rib.cells.push_back(cell);
    for (const int sign : {-1, 1}) {
      const Cell beside = cell + (rib.zone == 2 ? Cell{sign, 0} : Cell{0, sign});
      if (shape.holds(beside) && (rib.zone == 2 ? shape.above_lanes(beside) : shape.below_lanes(beside))) {
        rib.slots.push_back({beside, cell, rib.zone, number, sign * (position + 1)});
      }
    }
    if (!rib.slots.empty()) ++position;
  }
  if (!rib.slots.empty()) ribs.push_back(std::move(rib));
}

int next_whole(double value) {
  return static_cast<int>(std::ceil(value - kGeometrySlack));
}

void add_horizontal_ribs(const FishboneShape& shape, int side, std::vector<Rib>& ribs) {
  for (int y = 1; y <= shape.top; y += kAislePeriod) {
    const double row = y;
    const double inner_x = row / shape.slope;
    const double outer_x = (row + shape.lane_gap()) / shape.slope;
    if (outer_x < kLegX) continue;  // the outer lane has ended on the station line by then
    add_rib(shape, {2 + side, side, {side, 0}, {side * outer_x, row}, {side * inner_x, row}},
            {side * next_whole(inner_x), y}, ribs);
  }
}

void add_vertical_ribs(const FishboneShape& shape, std::vector<Rib>& ribs) {
  for (int x = -shape.half_width / kAislePeriod * kAislePeriod; x <= shape.half_width; x += kAislePeriod) {
    const double column = x;
    const Point inner{column, shape.inner_y(column)};
    const Point outer = x == 0 ? inner : Point{column, shape.outer_y(column)};
    add_rib(shape, {2, std::clamp(x, -1, 1), {0, 1}, outer, inner}, {x, std::max(0, next_whole(outer.y))},
            ribs);
  }
}

std::vector<Rib> ribs_of(const FishboneShape& shape) {
  std::vector<Rib> ribs;
  add_horizontal_ribs(shape, -1, ribs);
  add_vertical_ribs(shape, ribs);
  add_horizontal_ribs(shape, 1, ribs);
  return ribs;
}

/// Home is on the central aisle, which exists once it serves a slot.
bool has_central_aisle(const std::vector<Rib>& ribs) {
  return std::ranges::any_of(ribs, [](const Rib& rib) { return rib.side == 0; });
}

FishboneShape size_fishbone(double slope, const FloorRequest& request) {
  const auto shape_of = [&](int size) {
    const int half_width = request.width ? (*request.width - 1) / 2 : size;
    // With neither side stated, the diagonals run to the upper corners.
    const int grown_top = request.width ? size : static_cast<int>(std::lround(size * slope));
    return FishboneShape{slope, half_width, request.depth ? *request.depth - 1 : grown_top};
  };
  return shape_of(least_size(4, kMaxCellsASide / 2, [&](int size) {
    const FishboneShape shape = shape_of(size);
    if (static_cast<std::size_t>(2 * shape.half_width + 1) * (shape.top + 1) > kMaxCells) return true;
    std::size_t slots = 0;
    const std::vector<Rib> ribs = ribs_of(shape);
    for (const Rib& rib : ribs) slots += rib.slots.size();
    return slots >= request.slots && (has_central_aisle(ribs) || request.depth);
  }));
}

void draw_rib(const Rib& rib, FloorBuilder& builder) {
  std::vector<Point> points{rib.outer_junction, rib.inner_junction};
  for (const Cell cell : rib.cells) points.push_back(cell.point());
  builder.two_way_aisle(points, rib.step.point());
  for (const SlotPlan& slot : rib.slots) builder.slot(slot);
}

/// The inner lanes cross at the apex, so that both diagonals feed the left leg and the right leg feeds both.
void draw_diagonal(const FishboneShape& shape, const std::vector<Rib>& ribs, int side,
                   FloorBuilder& builder) {
  const double leg = side * kLegX;
  const Point outer_foot{leg, shape.outer_y(leg)};
  const Point inner_foot_on_leg{leg, -shape.inner_y(leg)};
  std::vector<Point> outer{outer_foot};
  std::vector<Point> inner{{-leg, inner_foot_on_leg.y}, {0, 0}};
  for (const Rib& rib : ribs) {
    if (rib.side != side) continue;
    outer.push_back(rib.outer_junction);
    inner.push_back(rib.inner_junction);
  }
  builder.lane(outer, {1, 0}, Way::kAisle);
  builder.lane(inner, {-1, 0}, Way::kAisle);
  builder.lane({outer_foot, inner_foot_on_leg}, {0, static_cast<double>(side)}, Way::kAisle);
}

/// Down the left leg and up the right, with the bays outside. Returns the corners.
std::vector<Point> draw_station_line(const FishboneShape& shape, const LayoutSettings& layout,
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

}  // namespace

Floor build_fishbone(const LayoutSettings& layout, const FloorRequest& request) {
  if (!(layout.angle_deg >= 10 && layout.angle_deg <= 80)) {
    throw SettingError("layout.angle_deg", fmt::format("{} is not from 10 to 80", layout.angle_deg));
  }
  const FishboneShape shape = size_fishbone(std::tan(layout.angle_deg * std::numbers::pi / 180), request);
  check_area(2 * shape.half_width + 1, shape.top + 1);
  const std::vector<Rib> ribs = ribs_of(shape);
  if (!has_central_aisle(ribs)) {
    throw SettingError("layout",
                       fmt::format("a fishbone of {} by {} cells has no room for a slot between its "
                                   "diagonals; raise width_m or depth_m",
                                   2 * shape.half_width + 1, shape.top + 1));
  }
  FloorBuilder builder(request.pitch_m);
  for (const Rib& rib : ribs) draw_rib(rib, builder);
  for (const int side : {-1, 1}) draw_diagonal(shape, ribs, side, builder);
  const std::vector<Point> line = draw_station_line(shape, layout, builder);
  builder.open_rectangle({-shape.half_width, 0}, {shape.half_width, shape.top});
  builder.chargers_behind({-shape.half_width, shape.top}, {shape.half_width, shape.top}, request.chargers);
  return builder.finish(kFishboneHome, line);
}

}  // namespace fishbone
