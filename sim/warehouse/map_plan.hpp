#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/warehouse/floor_builder.hpp"

namespace fishbone {

class MapGrid;

inline constexpr std::array<Cell, 4> kSteps{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

/// A place in a file, counted from 1. Line 0 stands for the whole file.
struct FilePlace {
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  auto operator<=>(const FilePlace&) const = default;
};

struct MapFault {
  FilePlace place;
  std::string cause;
};

/// Throws one InputError that lists all the faults, if there are any. Of several at one place it gives the
/// first.
void refuse_faults(std::vector<MapFault> faults, const std::string& file);

/// A user's floor as its file draws it, whatever the format. It has not been checked.
class MapPlan {
 public:
  enum class Kind : std::uint8_t { kWall, kAisle, kSlot, kBay, kCharger };
  struct Spot {
    Kind kind = Kind::kWall;
    /// Bit i says that a path leads on by kSteps[i].
    std::uint8_t paths = 0;
    FilePlace place;
  };

  MapPlan(int width, int depth)
      : width_(width), depth_(depth), spots_(static_cast<std::size_t>(width) * depth) {}

  /// The cell must lie within the plan.
  Spot& operator[](Cell cell) { return spots_[index(cell)]; }
  const Spot& operator[](Cell cell) const { return spots_[index(cell)]; }
  std::size_t size() const { return spots_.size(); }
  std::size_t index(Cell cell) const { return static_cast<std::size_t>(cell.x) * depth_ + cell.y; }
  /// Everything outside the plan is wall.
  Kind kind(Cell cell) const {
    return cell.x >= 0 && cell.x < width_ && cell.y >= 0 && cell.y < depth_ ? (*this)[cell].kind
                                                                            : Kind::kWall;
  }
  /// Returns the cells of one kind, column by column from the left and upwards within a column.
  std::vector<Cell> find(Kind kind) const;

  /// The two cells must be neighbours.
  void add_path(Cell from, Cell to);
  bool leads(Cell from, Cell to) const;
  /// These two return the aisle cells from which a path leads to `cell`, and those to which one leads from
  /// it.
  std::vector<Cell> aisles_into(Cell cell) const;
  std::vector<Cell> aisles_out_of(Cell cell) const;
  void blame(Cell cell, std::string cause) { faults.push_back({(*this)[cell].place, std::move(cause)}); }

  std::vector<BayPlan> bays;
  std::optional<Cell> home;
  /// A file that gives its places in metres sets this.
  std::optional<double> pitch_m;
  /// In a format that has one mark for walls and racks alike, what cannot be reached is wall and no fault.
  bool unreachable_is_wall = false;
  /// Some cells could not be read, so a missing station may be among them.
  bool has_unread_cells = false;
  std::vector<MapFault> faults;
  std::vector<std::string> notes;

 private:
  int width_;
  int depth_;
  std::vector<Spot> spots_;
};

/// Returns the plan of a grid, with the faults of its marks.
MapPlan plan_of(const MapGrid& grid);

/// Finds the aisles within which every cell can reach every other, and returns them by MapPlan::index(). It
/// adds a fault for each part of the plan that AGVs could not get to or away from, and derives a missing
/// home.
std::vector<bool> check_ways(MapPlan& plan);

/// Turns up to `places` cells of the main aisles into a queue for each station that has none, without cutting
/// anything off. The plan must have no faults.
void derive_queues(MapPlan& plan, const std::vector<bool>& is_main_aisle, int places);

}  // namespace fishbone
