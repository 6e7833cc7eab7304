#include "sim/warehouse/fishbone_shape.hpp"

#include <algorithm>

namespace fishbone {
namespace {

constexpr int kAislePeriod = 3;  // an aisle and a row of slots on either side

bool is_clear_of_lanes(const FishboneShape& shape, const Rib& rib, Cell cell) {
  if (shape.is_flying_v) return shape.above_lanes(cell) || shape.below_lanes(cell);
  return rib.zone == 2 ? shape.above_lanes(cell) : shape.below_lanes(cell);
}

/// Follows a rib from `first` to the edge of the floor, and keeps it if it serves any slot.
void add_rib(const FishboneShape& shape, Rib rib, Cell first, std::vector<Rib>& ribs) {
  const int number = !ribs.empty() && ribs.back().zone == rib.zone ? ribs.back().slots[0].aisle + 1 : 1;
  const Cell across = rib.step.x == 0 ? Cell{1, 0} : Cell{0, 1};
  int position = 0;
  for (Cell cell = first; shape.holds(cell); cell = cell + rib.step) {
    rib.cells.push_back(cell);
    for (const int sign : {-1, 1}) {
      const Cell beside = cell + across * sign;
      if (shape.holds(beside) && is_clear_of_lanes(shape, rib, beside))
        rib.slots.push_back({beside, cell, rib.zone, number, sign * (position + 1)});
    }
    if (!rib.slots.empty()) ++position;
  }
  if (!rib.slots.empty()) ribs.push_back(std::move(rib));
}

void add_horizontal_ribs(const FishboneShape& shape, int side, std::vector<Rib>& ribs) {
  for (int y = 1; y <= shape.top; y += kAislePeriod) {
    const double row = y;
    // The outer lane has ended on the shared line by then.
    if (!shape.has_front_road && shape.outer_x(row) < FishboneShape::kLegX) continue;
    add_rib(shape,
            {2 + side,
             side,
             {side, 0},
             Point{side * shape.outer_x(row), row},
             Point{side * shape.inner_x(row), row}},
            {side * next_whole(shape.inner_x(row)), y}, ribs);
  }
}

void add_vertical_ribs(const FishboneShape& shape, std::vector<Rib>& ribs) {
  for (int x = -shape.half_width / kAislePeriod * kAislePeriod; x <= shape.half_width; x += kAislePeriod) {
    const auto junction = [&](double y) -> std::optional<Point> {
      // Lower down, the lanes have their junctions with the front road.
      const bool is_off_the_storage = y < -1 + FishboneShape::kSlack || y > shape.top + FishboneShape::kSlack;
      if (shape.has_front_road && is_off_the_storage) return std::nullopt;
      return Point{static_cast<double>(x), y};
    };
    const double outer_y = x == 0 && !shape.has_front_road ? 0 : shape.outer_y(x);
    const bool is_mouth = shape.is_flying_v || (shape.has_front_road && !shape.below_lanes({x, 0}));
    add_rib(shape,
            {shape.is_flying_v ? 1 : 2,
             std::clamp(x, -1, 1),
             {0, 1},
             junction(outer_y),
             junction(shape.inner_y(x)),
             is_mouth},
            {x, is_mouth ? 0 : std::max(0, next_whole(outer_y))}, ribs);
  }
}

}  // namespace

std::vector<Rib> ribs_of(const FishboneShape& shape) {
  std::vector<Rib> ribs;
  if (!shape.is_flying_v) add_horizontal_ribs(shape, -1, ribs);
  add_vertical_ribs(shape, ribs);
  if (!shape.is_flying_v) add_horizontal_ribs(shape, 1, ribs);
  return ribs;
}

bool has_central_aisle(const std::vector<Rib>& ribs) {
  return std::ranges::any_of(ribs, [](const Rib& rib) { return rib.side == 0; });
}

FishboneShape sized(FishboneShape shape, const FloorRequest& request, const Walls& walls) {
  const int least_half_width = walls.berths_wide() * Walls::kBerthCells / 2;
  const int least_top = walls.berths_deep() * Walls::kBerthCells - 1;
  const auto shape_of = [&](int size) {
    shape.half_width =
        request.width ? (*request.width - 1) / 2 : std::max(shape.foot + size, least_half_width);
    // With neither side stated, the diagonals run to the upper corners.
    const int grown_top = request.width ? size : static_cast<int>(std::lround(size * shape.slope));
    shape.top = request.depth ? *request.depth - 1 : std::max(grown_top, least_top);
    return shape;
  };
  return shape_of(least_size(4, kMaxCellsASide / 2, [&](int size) {
    const FishboneShape trial = shape_of(size);
    if (static_cast<std::size_t>(2 * trial.half_width + 1) * (trial.top + 1) > kMaxCells) return true;
    std::size_t slots = 0;
    const std::vector<Rib> ribs = ribs_of(trial);
    for (const Rib& rib : ribs) slots += rib.slots.size();
    return slots >= request.slots && (has_central_aisle(ribs) || request.depth);
  }));
}

}  // namespace fishbone
