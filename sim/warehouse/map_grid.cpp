#include "sim/warehouse/map_grid.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/layout_generators.hpp"

namespace fishbone {
namespace {

constexpr std::string_view kAisleMarks = ".<>^vH";

}  // namespace

MapGrid::MapGrid(std::string_view text, std::string name) : name_(std::move(name)) {
  text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    std::string_view line = text.substr(0, end);
    text.remove_prefix(std::min(text.size(), end + (text.substr(end, 2) == "\r\n" ? 2 : 1)));
    line = line.substr(0, line.find_last_not_of(" \t") + 1);
    lines_.emplace_back(line);
    if (const std::size_t column = line.find_first_not_of(kMarks); column != std::string_view::npos) {
      throw InputError(
          fmt::format("{}:{}:{}: unknown mark; a map is drawn with . < > ^ v H R S F q x C # and spaces",
                      name_, lines_.size(), column + 1));
    }
    if (line.size() > kMaxCellsASide || lines_.size() > kMaxCellsASide) {
      throw InputError(
          fmt::format("{}:{}: a map has at most {} lines and columns", name_, lines_.size(), kMaxCellsASide));
    }
    width_ = std::max(width_, static_cast<int>(line.size()));
  }
  if (lines_.size() * width_ > kMaxCells) fail(fmt::format("a map has at most {} cells", kMaxCells));
}

char MapGrid::at(Cell cell) const {
  if (cell.x < 0 || cell.y < 0 || cell.y >= std::ssize(lines_)) return kWall;
  const std::string& line = lines_[lines_.size() - 1 - cell.y];
  return cell.x < std::ssize(line) && line[cell.x] != ' ' ? line[cell.x] : kWall;
}

bool MapGrid::is_aisle(Cell cell) const {
  return kAisleMarks.find(at(cell)) != std::string_view::npos;
}

bool MapGrid::opposes(Cell cell, Cell step) const {
  const char against = step.x != 0 ? (step.x > 0 ? '<' : '>') : (step.y > 0 ? 'v' : '^');
  return at(cell) == against;
}

std::vector<Cell> MapGrid::find(std::string_view marks) const {
  std::vector<Cell> cells;
  for (int x = 0; x < width_; ++x) {
    for (int y = 0; y < std::ssize(lines_); ++y) {
      if (marks.find(at({x, y})) != std::string_view::npos) cells.push_back({x, y});
    }
  }
  return cells;
}

std::vector<Cell> MapGrid::aisles() const {
  return find(kAisleMarks);
}

void MapGrid::fail(const std::string& cause) const {
  throw InputError(fmt::format("{}: {}", name_, cause));
}

void MapGrid::fail(Cell cell, const std::string& cause) const {
  throw InputError(fmt::format("{}:{}:{}: {}", name_, std::ssize(lines_) - cell.y, cell.x + 1, cause));
}

}  // namespace fishbone
