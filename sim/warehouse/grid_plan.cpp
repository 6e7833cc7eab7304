// Reads the marks of a grid as cells, paths and bays.
#include <algorithm>
#include <set>

#include "sim/warehouse/map_grid.hpp"
#include "sim/warehouse/map_plan.hpp"

namespace fishbone {
namespace {

using Kind = MapPlan::Kind;

Kind kind_of(const MapGrid& grid, Cell cell) {
  if (grid.is_aisle(cell)) return Kind::kAisle;
  const char mark = grid.at(cell);
  if (mark == MapGrid::kWall) return Kind::kWall;
  if (mark == MapGrid::kSlot) return Kind::kSlot;
  return mark == MapGrid::kCharger ? Kind::kCharger : Kind::kBay;
}

/// A one-way cell may be entered and left sideways, but not against its arrow.
bool keeps_to_arrows(const MapGrid& grid, Cell from, Cell to) {
  return !grid.opposes(from, to - from) && !grid.opposes(to, to - from);
}

/// Arrows bind on the way into or out of a bay too, unless they leave no way at all.
void add_ramps(const MapGrid& grid, Cell place, bool inward, MapPlan& plan) {
  std::vector<std::pair<Cell, Cell>> ramps;
  for (const Cell step : kSteps) {
    if (grid.is_aisle(place + step))
      ramps.emplace_back(inward ? place + step : place, inward ? place : place + step);
  }
  const auto is_allowed = [&](const std::pair<Cell, Cell>& ramp) {
    return keeps_to_arrows(grid, ramp.first, ramp.second);
  };
  const bool has_choice = std::ranges::any_of(ramps, is_allowed);
  for (const auto& ramp : ramps) {
    if (!has_choice || is_allowed(ramp)) plan.add_path(ramp.first, ramp.second);
  }
}

void add_paths(const MapGrid& grid, Cell cell, MapPlan& plan) {
  for (const Cell step : kSteps) {
    const Cell next = cell + step;
    if (plan.kind(next) == Kind::kWall || plan.kind(next) == Kind::kBay) continue;
    if (!grid.is_aisle(cell) || !grid.is_aisle(next) || keeps_to_arrows(grid, cell, next))
      plan.add_path(cell, next);
  }
}

/// Finds the cells of each bay. Straight rows come first, so that bays can stand side by side.
class BayFinder {
 public:
  BayFinder(const MapGrid& grid, MapPlan& plan) : grid_(grid), plan_(plan) {}

  void add_bays() {
    std::vector<Rows> stations;
    for (const Cell pick : grid_.find("SF")) stations.push_back({straight_queue(pick), {pick}});
    for (Rows& rows : stations) {
      if (rows.queue.size() > 1) follow(rows.exit, rows.queue[0] - rows.queue[1], MapGrid::kExit);
    }
    for (Rows& rows : stations) {
      wind_on(rows.queue, MapGrid::kQueue);
      wind_on(rows.exit, MapGrid::kExit);
      BayPlan bay{.places = {rows.queue.rbegin(), rows.queue.rend()},
                  .pick_place = rows.queue.size() - 1,
                  .is_for_refills = grid_.at(rows.queue[0]) == 'F'};
      bay.places.insert(bay.places.end(), rows.exit.begin() + 1, rows.exit.end());
      add_ramps(grid_, bay.places.front(), true, plan_);
      add_ramps(grid_, bay.places.back(), false, plan_);
      plan_.bays.push_back(std::move(bay));
    }
    for (const Cell cell : grid_.find("qx")) {
      if (taken_.contains(cell)) continue;
      plan_.blame(cell, "this cell is unreachable: it is in no single file that leads to or from a station");
      take_group(cell, grid_.at(cell));
    }
  }

 private:
  /// Both start with the pick place and lead away from it.
  struct Rows {
    std::vector<Cell> queue;
    std::vector<Cell> exit;
  };

  bool is_free(Cell cell, char mark) const { return grid_.at(cell) == mark && !taken_.contains(cell); }

  void follow(std::vector<Cell>& row, Cell step, char mark) {
    for (Cell cell = row.back() + step; grid_.at(cell) == mark; cell = cell + step) {
      if (!taken_.insert(cell).second) return plan_.blame(cell, "this cell lies in the bays of two stations");
      row.push_back(cell);
    }
  }

  std::vector<Cell> straight_queue(Cell pick) {
    std::vector<Cell> sides;
    std::ranges::copy_if(kSteps, std::back_inserter(sides),
                         [&](Cell step) { return grid_.at(pick + step) == MapGrid::kQueue; });
    if (sides.size() > 1) plan_.blame(pick, "a station can have a queue on one side only");
    std::vector<Cell> row{pick};
    if (!sides.empty()) follow(row, sides[0], MapGrid::kQueue);
    return row;
  }

  /// Takes the free cells with the mark that hang together with `first`, and returns them.
  std::vector<Cell> take_group(Cell first, char mark) {
    std::vector<Cell> group{first};
    taken_.insert(first);
    for (std::size_t i = 0; i < group.size(); ++i) {
      for (const Cell step : kSteps) {
        if (is_free(group[i] + step, mark)) taken_.insert(group.emplace_back(group[i] + step));
      }
    }
    return group;
  }

  /// Extends the row through all the free cells that hang on its end, if one file can pass them all and end
  /// at an aisle.
  void wind_on(std::vector<Cell>& row, char mark) {
    const bool is_last_taken = taken_.contains(row.back());
    const std::vector<Cell> group = take_group(row.back(), mark);
    for (std::size_t i = is_last_taken ? 1 : 0; i < group.size(); ++i) taken_.erase(group[i]);
    if (group.size() > kMostWindingPlaces) return;
    tries_left_ = kTriesAPlace * group.size();
    extend(row, mark, row.size() + group.size() - 1);
  }

  bool extend(std::vector<Cell>& row, char mark, std::size_t length) {
    const Cell end = row.back();
    if (row.size() == length)
      return std::ranges::any_of(kSteps, [&](Cell step) { return grid_.is_aisle(end + step); });
    for (const Cell step : kSteps) {
      if (!is_free(end + step, mark) || tries_left_ == 0) continue;
      --tries_left_;
      taken_.insert(row.emplace_back(end + step));
      if (extend(row, mark, length)) return true;
      taken_.erase(row.back());
      row.pop_back();
    }
    return false;
  }

  // The search for a file through a block of cells can take exponential time.
  static constexpr std::size_t kMostWindingPlaces = 100;
  static constexpr std::size_t kTriesAPlace = 100;

  const MapGrid& grid_;
  MapPlan& plan_;
  std::set<Cell> taken_;
  std::size_t tries_left_ = 0;
};

}  // namespace

MapPlan plan_of(const MapGrid& grid) {
  MapPlan plan(grid.width(), grid.depth());
  for (int x = 0; x < grid.width(); ++x) {
    for (int y = 0; y < grid.depth(); ++y) {
      plan[{x, y}] = {
          .kind = kind_of(grid, {x, y}),
          .place = {static_cast<std::uint32_t>(grid.depth() - y), static_cast<std::uint32_t>(x + 1)}};
    }
  }
  for (const Kind kind : {Kind::kAisle, Kind::kSlot, Kind::kCharger}) {
    for (const Cell cell : plan.find(kind)) add_paths(grid, cell, plan);
  }
  for (const Cell cell : grid.find("H")) {
    if (plan.home) plan.blame(cell, "a second home; a map has at most one H");
    plan.home = plan.home.value_or(cell);
  }
  BayFinder(grid, plan).add_bays();
  return plan;
}

}  // namespace fishbone
