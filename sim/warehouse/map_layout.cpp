#include <fmt/core.h>

#include <array>
#include <set>

#include "sim/warehouse/floor_builder.hpp"
#include "sim/warehouse/layout_generators.hpp"
#include "sim/warehouse/map_grid.hpp"

namespace fishbone {
namespace {

constexpr std::array<Cell, 4> kSteps{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

/// A one-way cell may be entered and left sideways, but not against its arrow.
bool may_drive(const MapGrid& grid, Cell from, Cell to) {
  return grid.is_aisle(from) && grid.is_aisle(to) && !grid.opposes(from, to - from) &&
         !grid.opposes(to, to - from);
}

std::vector<Cell> aisles_beside(const MapGrid& grid, Cell cell, const char* what) {
  std::vector<Cell> aisles;
  for (const Cell step : kSteps) {
    if (grid.is_aisle(cell + step)) aisles.push_back(cell + step);
  }
  if (aisles.empty()) grid.fail(cell, fmt::format("this {} is unreachable: it touches no aisle", what));
  return aisles;
}

Cell find_home(const MapGrid& grid) {
  const std::vector<Cell> homes = grid.find("H");
  if (homes.empty()) grid.fail("the map has no home; mark one aisle cell with H");
  if (homes.size() > 1) grid.fail(homes[1], "a second home; a map has one H");
  return homes[0];
}

void check_aisles_connect(const MapGrid& grid, Cell home) {
  for (const bool outward : {true, false}) {
    std::set<Cell> reached{home};
    for (std::vector<Cell> open{home}; !open.empty();) {
      const Cell cell = open.back();
      open.pop_back();
      for (const Cell step : kSteps) {
        const Cell next = cell + step;
        const bool linked = outward ? may_drive(grid, cell, next) : may_drive(grid, next, cell);
        if (linked && reached.insert(next).second) open.push_back(next);
      }
    }
    for (const Cell cell : grid.aisles()) {
      if (reached.contains(cell)) continue;
      grid.fail(cell, outward ? "this aisle cell is unreachable from home (H)"
                              : "home (H) is unreachable from this aisle cell");
    }
  }
}

void draw_map_slots(const MapGrid& grid, FloorBuilder& builder) {
  for (const Cell cell : grid.find("R")) {
    const std::vector<Cell> aisles = aisles_beside(grid, cell, "slot");
    builder.slot({cell, aisles[0], 1, cell.x + 1, cell.y + 1});
    for (const Cell aisle : aisles) builder.link_both_ways(cell.point(), aisle.point(), Way::kSlot);
    for (const Cell step : kSteps) {
      if (grid.at(cell + step) == MapGrid::kSlot)
        builder.link(cell.point(), (cell + step).point(), Way::kOpen);
    }
  }
}

Cell bay_direction(const MapGrid& grid, Cell pick) {
  std::vector<Cell> directions;
  for (const Cell step : kSteps) {
    if (grid.at(pick - step) == MapGrid::kQueue) directions.push_back(step);
  }
  if (directions.size() != 1) {
    grid.fail(pick, "a station needs a queue on exactly one side: a straight row of q that ends at its S");
  }
  return directions[0];
}

void draw_map_bays(const MapGrid& grid, FloorBuilder& builder) {
  const std::vector<Cell> picks = grid.find("S");
  if (picks.empty()) grid.fail("the map has no station; draw one as qqSx");
  std::set<Cell> in_a_bay;
  const auto count_row = [&](Cell from, Cell step, char mark) {
    int count = 0;
    for (Cell cell = from + step; grid.at(cell) == mark; cell = cell + step, ++count) {
      if (!in_a_bay.insert(cell).second) grid.fail(cell, "this cell lies in the bays of two stations");
    }
    return count;
  };
  for (const Cell pick : picks) {
    const Cell step = bay_direction(grid, pick);
    const int queue = count_row(pick, Cell{} - step, MapGrid::kQueue);
    const Cell entry{pick.x - queue * step.x, pick.y - queue * step.y};
    const Cell exit = builder.bay(entry, step, queue, count_row(pick, step, MapGrid::kExit));
    for (const Cell aisle : aisles_beside(grid, entry, "entry to a bay")) {
      builder.link(aisle.point(), entry.point(), Way::kLine);
    }
    for (const Cell aisle : aisles_beside(grid, exit, "exit from a bay")) {
      builder.link(exit.point(), aisle.point(), Way::kLine);
    }
  }
  for (const Cell cell : grid.find("qx")) {
    if (!in_a_bay.contains(cell))
      grid.fail(cell, "this cell is unreachable: it is in no straight row with an S");
  }
}

}  // namespace

Floor build_map(const LayoutSettings& layout, double pitch_m) {
  const MapGrid grid(layout.map_text, layout.map_name);
  const Cell home = find_home(grid);
  check_aisles_connect(grid, home);
  FloorBuilder builder(pitch_m);
  for (const Cell cell : grid.aisles()) {
    for (const Cell step : kSteps) {
      if (may_drive(grid, cell, cell + step)) builder.link(cell.point(), (cell + step).point(), Way::kAisle);
    }
  }
  draw_map_slots(grid, builder);
  draw_map_bays(grid, builder);
  for (const Cell cell : grid.find("C")) builder.charger(cell, aisles_beside(grid, cell, "charger")[0]);
  return builder.finish(home);
}

}  // namespace fishbone
