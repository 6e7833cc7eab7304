#include "sim/warehouse/map_plan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

unsigned path_bit(Cell from, Cell to) {
  return 1U << (std::ranges::find(kSteps, to - from) - kSteps.begin());
}

}  // namespace

void refuse_faults(std::vector<MapFault> faults, const std::string& file) {
  if (faults.empty()) return;
  constexpr std::size_t kMostListed = 200;
  std::ranges::stable_sort(faults, {}, &MapFault::place);
  const auto is_repeat = [](const MapFault& a, const MapFault& b) {
    return a.place == b.place && a.place.line > 0;
  };
  faults.erase(std::unique(faults.begin(), faults.end(), is_repeat), faults.end());
  std::string text = faults.size() > 1 ? fmt::format("{} has {} faults:", file, faults.size()) : "";
  for (std::size_t i = 0; i < std::min(faults.size(), kMostListed); ++i) {
    const auto& [place, cause] = faults[i];
    text += fmt::format("{}{}{}: {}", text.empty() ? "" : "\n", file,
                        place.line > 0 ? fmt::format(":{}:{}", place.line, place.column) : "", cause);
  }
  if (faults.size() > kMostListed) text += fmt::format("\nand {} more", faults.size() - kMostListed);
  throw InputError(text);
}

std::vector<Cell> MapPlan::find(Kind kind) const {
  std::vector<Cell> cells;
  for (int x = 0; x < width_; ++x) {
    for (int y = 0; y < depth_; ++y) {
      if ((*this)[{x, y}].kind == kind) cells.push_back({x, y});
    }
  }
  return cells;
}

void MapPlan::add_path(Cell from, Cell to) {
  (*this)[from].paths |= path_bit(from, to);
}

bool MapPlan::leads(Cell from, Cell to) const {
  return kind(from) != Kind::kWall && kind(to) != Kind::kWall &&
         ((*this)[from].paths & path_bit(from, to)) != 0;
}

std::vector<Cell> MapPlan::aisles_into(Cell cell) const {
  std::vector<Cell> aisles;
  for (const Cell step : kSteps) {
    if (kind(cell + step) == Kind::kAisle && leads(cell + step, cell)) aisles.push_back(cell + step);
  }
  return aisles;
}

std::vector<Cell> MapPlan::aisles_out_of(Cell cell) const {
  std::vector<Cell> aisles;
  for (const Cell step : kSteps) {
    if (kind(cell + step) == Kind::kAisle && leads(cell, cell + step)) aisles.push_back(cell + step);
  }
  return aisles;
}

}  // namespace fishbone
