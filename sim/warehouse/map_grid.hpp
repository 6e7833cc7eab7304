#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/warehouse/floor_builder.hpp"

namespace fishbone {

/// The text of a `map` layout as cells: column 1 is x = 0, and the last line that is not blank is y = 0.
class MapGrid {
 public:
  static constexpr char kWall = '#';
  static constexpr char kSlot = 'R';
  static constexpr char kQueue = 'q';
  static constexpr char kExit = 'x';
  static constexpr char kCharger = 'C';
  /// These are all the marks that a map may be drawn with.
  static constexpr std::string_view kMarks = ".<>^vHRSFqxC# ";

  /// Throws InputError on a character that means nothing, or a grid over the size limit.
  MapGrid(std::string_view text, std::string name);

  int width() const { return width_; }
  int depth() const { return static_cast<int>(lines_.size()); }
  /// Returns the cell's mark. Spaces, and everything outside the text, count as kWall.
  char at(Cell cell) const;
  bool is_aisle(Cell cell) const;
  /// Returns whether the cell is a one-way aisle that points against `step`.
  bool opposes(Cell cell, Cell step) const;
  /// Returns the cells marked with any of `marks`, column by column from the left and upwards within a
  /// column.
  std::vector<Cell> find(std::string_view marks) const;
  std::vector<Cell> aisles() const;

  /// These throw an InputError that names the map and, if a cell is given, its line and column.
  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void fail(Cell cell, const std::string& cause) const;

 private:
  std::string name_;
  std::vector<std::string> lines_;
  int width_ = 0;
};

}  // namespace fishbone
