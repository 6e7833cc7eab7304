#pragma once

#include <cstddef>

#include "sim/warehouse/floor.hpp"

namespace fishbone {

using CellId = Id<struct CellTag>;

/// Numbers the lattice cells that cover a floor and a margin of one cell round it.
class CellGrid {
 public:
  explicit CellGrid(const Floor& floor);

  std::size_t size() const { return static_cast<std::size_t>(columns_) * rows_; }
  int columns() const { return columns_; }
  int rows() const { return rows_; }
  double pitch_m() const { return pitch_m_; }
  /// Converts a point in metres to cells from the centre of the grid's first cell. The result is never
  /// negative for a point on the floor.
  Point local(Point at) const { return {at.x / pitch_m_ - left_, at.y / pitch_m_ - bottom_}; }
  CellId id(int column, int row) const { return CellId(static_cast<std::size_t>(row) * columns_ + column); }
  CellId cell_at(Point at) const;
  Point centre(CellId cell) const;

 private:
  double pitch_m_;
  int left_ = 0;
  int bottom_ = 0;
  int columns_ = 0;
  int rows_ = 0;
};

}  // namespace fishbone
