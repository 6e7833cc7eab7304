#pragma once

#include <array>
#include <optional>

#include "sim/warehouse/floor_builder.hpp"
#include "sim/warehouse/layout.hpp"

namespace fishbone {

/// The cells from `low` to `high`, both included.
struct CellRectangle {
  Cell low;
  Cell high;
};

/// The bays of a generated floor, which stand outside its walls, and the roads that lead to them. The
/// stations of a shared line are not among them.
class Walls {
 public:
  /// A bay, its way back and its picker take this many cells of wall. That is one berth.
  static constexpr int kBerthCells = 3;

  /// Throws SettingError for walls that the layout cannot have stations on.
  explicit Walls(const LayoutSettings& layout);

  int bays(Wall wall) const { return picking_[index(wall)] + refilling_[index(wall)]; }
  int berths_wide() const { return std::max(bays(Wall::kFront), bays(Wall::kBack)); }
  int berths_deep() const { return std::max(bays(Wall::kLeft), bays(Wall::kRight)); }
  /// Returns whether all picking stations stand along one road.
  bool have_driving_order() const;
  /// Throws SettingError if a storage area of this many cells has too little wall.
  void check_room(int width, int depth, double pitch_m) const;

  /// Draws the bays, counterclockwise from the front, on the outermost lanes of `hall`. They are spread
  /// evenly beside `storage`, but with `front_from` those of the front stand side by side from that column
  /// on.
  void draw_bays(CellRectangle storage, CellRectangle hall, FloorBuilder& builder,
                 std::optional<int> front_from = {}) const;
  /// Draws chargers behind the hall, or in the corner outside it if the back wall has bays.
  void draw_chargers(CellRectangle hall, int count, FloorBuilder& builder) const;

 private:
  static std::size_t index(Wall wall) { return static_cast<std::size_t>(wall); }

  int queue_places_;
  std::array<int, 4> picking_{};
  std::array<int, 4> refilling_{};
};

/// Draws a road inside a wall of `hall`, with `lanes` each way. The outer lanes run counterclockwise, and an
/// AGV can change lanes at every cell. Those of `junctions` that lie on a lane become part of it.
void draw_wall_road(Wall wall, CellRectangle hall, int lanes, FloorBuilder& builder,
                    const std::vector<Point>& junctions = {});

}  // namespace fishbone
