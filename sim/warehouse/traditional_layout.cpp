#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/floor_builder.hpp"
#include "sim/warehouse/layout_generators.hpp"
#include "sim/warehouse/walls.hpp"

// In lattice cells. Vertical aisles run one way, down and up in turn. Each cross aisle is a ring of an
// eastbound lane with a westbound lane above it. A side wall that has bays gets a road of its own.
namespace fishbone {
namespace {

constexpr int kAisleWidth = 3;  // an aisle with its two rows of slots
static_assert(kAisleWidth == Walls::kBerthCells, "each bay of the front wall faces an aisle");
constexpr int kCrossLanes = 2;

struct GridShape {
  int aisles = 2;
  /// Slots along one side of an aisle.
  int rows = 1;
  int block_length = 1;

  int width() const { return aisles * kAisleWidth; }
  int row_y(int row) const { return row + kCrossLanes * (row / block_length + 1); }
  int depth() const { return row_y(rows - 1) + 1 + kCrossLanes; }
  /// Returns the row of each cross aisle's lower lane.
  std::vector<int> cross_aisles() const {
    std::vector<int> lanes;
    for (int row = 0; row < rows; row += block_length) lanes.push_back(row_y(row) - kCrossLanes);
    lanes.push_back(depth() - kCrossLanes);
    return lanes;
  }
};

int divide_up(std::size_t count, int each) {
  return static_cast<int>((count + each - 1) / each);
}

GridShape size_grid(const LayoutSettings& layout, const FloorRequest& request, const Walls& walls) {
  GridShape shape{.block_length = layout.block_length};
  const int least_aisles = std::max(2, walls.berths_wide());
  if (request.depth) {
    shape.rows = least_size(1, kMaxCellsASide, [&](int rows) {
      return GridShape{2, rows + 1, layout.block_length}.depth() > *request.depth;
    });
    if (shape.depth() > *request.depth) {
      throw SettingError("layout.depth_m",
                         fmt::format("the least that works is {} m", shape.depth() * request.pitch_m));
    }
  }
  if (request.width) {
    shape.aisles = *request.width / kAisleWidth;
    if (shape.aisles < least_aisles) {
      throw SettingError("layout.width_m", fmt::format("{} stations need {} m of wall", walls.berths_wide(),
                                                       least_aisles * kAisleWidth * request.pitch_m));
    }
  } else {
    // With neither side stated, about twice as wide as deep.
    const int wanted = request.depth
                           ? divide_up(request.slots, 2 * shape.rows)
                           : static_cast<int>(std::ceil(std::sqrt(0.4 * static_cast<double>(request.slots))));
    shape.aisles = std::max(least_aisles, wanted);
  }
  if (request.depth) return shape;
  shape.rows = divide_up(request.slots, 2 * shape.aisles);
  while (shape.depth() < walls.berths_deep() * Walls::kBerthCells) ++shape.rows;
  return shape;
}

void draw_cross_aisle(const GridShape& shape, int y, FloorBuilder& builder) {
  const int right = shape.width() - 1;
  for (int x = 0; x < right; ++x) {
    builder.link(Cell{x, y}.point(), Cell{x + 1, y}.point(), Way::kAisle);
    builder.link(Cell{x + 1, y + 1}.point(), Cell{x, y + 1}.point(), Way::kAisle);
  }
  for (int x = 0; x <= right; ++x)
    builder.link_both_ways(Cell{x, y}.point(), Cell{x, y + 1}.point(), Way::kAisle);
}

void draw_storage_aisle(const GridShape& shape, int aisle, FloorBuilder& builder) {
  const int x = aisle * kAisleWidth + 1;
  std::vector<Point> points;
  points.reserve(shape.depth());
  for (int y = 0; y < shape.depth(); ++y) points.push_back(Cell{x, y}.point());
  builder.lane(points, {0, aisle % 2 == 0 ? -1.0 : 1.0}, Way::kAisle);
  for (int row = 0; row < shape.rows; ++row) {
    const int y = shape.row_y(row);
    for (const int side : {-1, 1}) builder.slot({{x + side, y}, {x, y}, 1, aisle + 1, side * (row + 1)});
  }
}

/// Returns the storage area with the roads that it gains.
CellRectangle draw_side_roads(const GridShape& shape, const Walls& walls, CellRectangle hall,
                              FloorBuilder& builder) {
  if (walls.bays(Wall::kLeft) > 0) hall.low.x -= kCrossLanes;
  if (walls.bays(Wall::kRight) > 0) hall.high.x += kCrossLanes;
  for (const Wall wall : {Wall::kLeft, Wall::kRight}) {
    if (walls.bays(wall) == 0) continue;
    draw_wall_road(wall, hall, 1, builder);
    const int x = wall == Wall::kLeft ? -1 : shape.width() - 1;
    for (const int y : shape.cross_aisles()) {
      builder.link(Cell{x, y}.point(), Cell{x + 1, y}.point(), Way::kAisle);
      builder.link(Cell{x + 1, y + 1}.point(), Cell{x, y + 1}.point(), Way::kAisle);
    }
  }
  return hall;
}

}  // namespace

Floor build_traditional(const LayoutSettings& layout, const FloorRequest& request) {
  if (layout.block_length < 1) throw SettingError("layout.block_length", "must be at least 1");
  const Walls walls(layout);
  const GridShape shape = size_grid(layout, request, walls);
  check_area(shape.width(), shape.depth());
  walls.check_room(shape.width(), shape.depth(), request.pitch_m);
  FloorBuilder builder(request.pitch_m);
  for (const int y : shape.cross_aisles()) draw_cross_aisle(shape, y, builder);
  for (int aisle = 0; aisle < shape.aisles; ++aisle) draw_storage_aisle(shape, aisle, builder);
  const CellRectangle storage{{0, 0}, {shape.width() - 1, shape.depth() - 1}};
  const CellRectangle hall = draw_side_roads(shape, walls, storage, builder);
  walls.draw_bays(storage, hall, builder);
  builder.open_rectangle(hall.low, hall.high);
  walls.draw_chargers(hall, request.chargers, builder);
  Floor floor = builder.finish({shape.width() / 2, 1});
  floor.rectilinear = true;
  floor.has_driving_order = walls.have_driving_order();
  return floor;
}

}  // namespace fishbone
