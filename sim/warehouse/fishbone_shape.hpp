#pragma once

#include <cmath>
#include <optional>

#include "sim/warehouse/layout_generators.hpp"
#include "sim/warehouse/walls.hpp"

// The storage area of a fishbone or a flying V, in lattice cells, with the middle of its front at the origin.
// Each diagonal has an inner lane and an outer lane below it; traffic keeps to the right. `side` is -1 for
// the left half and +1 for the right.
namespace fishbone {

struct FishboneShape {
  /// The legs of the shared line are this far from the middle.
  static constexpr int kLegX = 2;
  static constexpr double kSlack = 1e-9;

  double slope = 1;
  int half_width = 0;
  int top = 0;
  /// The inner lanes rise from this far to the left and right of the origin.
  int foot = 0;
  bool has_front_road = false;
  /// The aisles below the diagonals are vertical too, and run through them.
  bool is_flying_v = false;

  /// Returns how far above or below a lane the centre of a cell must be for a carried rack to miss the cell.
  double clearance() const { return 1 + slope; }
  double lane_gap() const { return 1.5 * clearance(); }
  double inner_y(double x) const { return (std::abs(x) - foot) * slope; }
  double outer_y(double x) const { return inner_y(x) - lane_gap(); }
  /// These two return the distance from the middle at which a lane crosses a row.
  double inner_x(double y) const { return foot + y / slope; }
  double outer_x(double y) const { return foot + (y + lane_gap()) / slope; }
  bool holds(Cell cell) const { return std::abs(cell.x) <= half_width && cell.y >= 0 && cell.y <= top; }
  bool above_lanes(Cell cell) const { return cell.y - inner_y(cell.x) >= clearance() - kSlack; }
  bool below_lanes(Cell cell) const { return outer_y(cell.x) - cell.y >= clearance() - kSlack; }
  CellRectangle storage() const { return {{-half_width, 0}, {half_width, top}}; }
};

/// A storage aisle. It is one lane, driven both ways.
struct Rib {
  int zone = 1;
  int side = 0;
  Cell step;
  std::optional<Point> outer_junction;
  std::optional<Point> inner_junction;
  /// It runs down to the front road.
  bool is_mouth = false;
  std::vector<Cell> cells;
  std::vector<SlotPlan> slots;
};

inline int next_whole(double value) {
  return static_cast<int>(std::ceil(value - FishboneShape::kSlack));
}

/// Returns the aisles that serve a slot.
std::vector<Rib> ribs_of(const FishboneShape& shape);
/// Home is on the central aisle, which exists once it serves a slot.
bool has_central_aisle(const std::vector<Rib>& ribs);
/// Returns `shape` with its width and depth, as stated or as the slots and the walls need them.
FishboneShape sized(FishboneShape shape, const FloorRequest& request, const Walls& walls);

}  // namespace fishbone
