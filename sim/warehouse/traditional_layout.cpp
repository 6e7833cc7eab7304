#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/floor_builder.hpp"
#include "sim/warehouse/layout_generators.hpp"

// In lattice cells. Vertical aisles run one way, down and up in turn. Each cross aisle is a ring of an
// eastbound lane with a westbound lane above it. The bays hang below the front cross aisle.
namespace fishbone {
namespace {

constexpr int kAisleWidth =
    3;  // an aisle with its two rows of slots; also a bay, its way back and its picker
constexpr int kCrossLanes = 2;

struct GridShape {
  int aisles = 2;
  /// Slots along one side of an aisle.
  int rows = 1;
  int block_length = 1;

  int width() const { return aisles * kAisleWidth; }
  int row_y(int row) const { return row + kCrossLanes * (row / block_length + 1); }
  int depth() const { return row_y(rows - 1) + 1 + kCrossLanes; }
};

int divide_up(std::size_t count, int each) {
  return static_cast<int>((count + each - 1) / each);
}

GridShape size_grid(const LayoutSettings& layout, const FloorRequest& request) {
  GridShape shape{.block_length = layout.block_length};
  const int least_aisles = std::max(2, layout.stations);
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
      throw SettingError("layout.width_m", fmt::format("{} stations need {} m of wall", layout.stations,
                                                       least_aisles * kAisleWidth * request.pitch_m));
    }
  } else {
    // With neither side stated, about twice as wide as deep.
    const int wanted = request.depth
                           ? divide_up(request.slots, 2 * shape.rows)
                           : static_cast<int>(std::ceil(std::sqrt(0.4 * static_cast<double>(request.slots))));
    shape.aisles = std::max(least_aisles, wanted);
  }
  if (!request.depth) shape.rows = divide_up(request.slots, 2 * shape.aisles);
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

void draw_wall_bay(int x, int queue_places, FloorBuilder& builder) {
  const Cell exit = builder.bay({x, -1}, {0, -1}, queue_places, FloorBuilder::kExitPlaces);
  builder.link(Cell{x, 0}.point(), Cell{x, -1}.point(), Way::kLine);
  builder.link(exit.point(), Cell{x + 1, exit.y}.point(), Way::kLine);
  for (int y = exit.y; y < 0; ++y)
    builder.link(Cell{x + 1, y}.point(), Cell{x + 1, y + 1}.point(), Way::kLine);
}

}  // namespace

Floor build_traditional(const LayoutSettings& layout, const FloorRequest& request) {
  if (layout.block_length < 1) throw SettingError("layout.block_length", "must be at least 1");
  const GridShape shape = size_grid(layout, request);
  check_area(shape.width(), shape.depth());
  FloorBuilder builder(request.pitch_m);
  for (int row = 0; row < shape.rows; row += shape.block_length) {
    draw_cross_aisle(shape, shape.row_y(row) - kCrossLanes, builder);
  }
  draw_cross_aisle(shape, shape.depth() - kCrossLanes, builder);
  for (int aisle = 0; aisle < shape.aisles; ++aisle) draw_storage_aisle(shape, aisle, builder);
  for (int station = 0; station < layout.stations; ++station) {
    const int aisle = (2 * station + 1) * shape.aisles / (2 * layout.stations);
    draw_wall_bay(aisle * kAisleWidth + 1, layout.queue_places, builder);
  }
  const Cell upper_right{shape.width() - 1, shape.depth() - 1};
  builder.open_rectangle({0, 0}, upper_right);
  builder.chargers_behind({0, upper_right.y}, upper_right, request.chargers);
  Floor floor = builder.finish({shape.width() / 2, 1});
  floor.rectilinear = true;
  return floor;
}

}  // namespace fishbone
