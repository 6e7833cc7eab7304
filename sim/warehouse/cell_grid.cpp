#include "sim/warehouse/cell_grid.hpp"

#include <algorithm>

namespace fishbone {

CellGrid::CellGrid(const Floor& floor) : pitch_m_(floor.pitch_m) {
  const auto [left, right] =
      std::ranges::minmax_element(floor.nodes, {}, [](const Node& node) { return node.at.x; });
  const auto [low, high] =
      std::ranges::minmax_element(floor.nodes, {}, [](const Node& node) { return node.at.y; });
  left_ = static_cast<int>(std::floor(left->at.x / pitch_m_)) - 1;
  bottom_ = static_cast<int>(std::floor(low->at.y / pitch_m_)) - 1;
  columns_ = static_cast<int>(std::ceil(right->at.x / pitch_m_)) + 2 - left_;
  rows_ = static_cast<int>(std::ceil(high->at.y / pitch_m_)) + 2 - bottom_;
}

CellId CellGrid::cell_at(Point at) const {
  const Point here = local(at);
  return id(static_cast<int>(std::lrint(here.x)), static_cast<int>(std::lrint(here.y)));
}

Point CellGrid::centre(CellId cell) const {
  const int index = static_cast<int>(cell.index());
  const int row = index / columns_;
  return {(index % columns_ + left_) * pitch_m_, (row + bottom_) * pitch_m_};
}

}  // namespace fishbone
