// Checks that AGVs can get to every part of a map and away again.
#include <fmt/format.h>

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

#include "sim/warehouse/map_plan.hpp"

namespace fishbone {
namespace {

using Kind = MapPlan::Kind;
/// One flag a cell, by MapPlan::index().
using CellSet = std::vector<bool>;

/// The main aisles are those that home is on or, without a home, the group that serves most slots.
CellSet main_aisles(const MapPlan& plan, const std::vector<Cell>& aisles) {
  CellSet cells(plan.size());
  if (aisles.empty()) return cells;
  std::vector<std::pair<std::size_t, std::size_t>> paths;
  for (const Cell cell : aisles) {
    for (const Cell next : plan.aisles_out_of(cell)) paths.emplace_back(plan.index(cell), plan.index(next));
  }
  const boost::compressed_sparse_row_graph<> graph(boost::edges_are_sorted, paths.begin(), paths.end(),
                                                   plan.size());
  std::vector<std::size_t> group(plan.size());
  std::vector<std::size_t> sizes(boost::strong_components(
      graph, boost::make_iterator_property_map(group.begin(), get(boost::vertex_index, graph))));
  const auto group_of = [&](Cell cell) { return group[plan.index(cell)]; };
  for (const Cell cell : aisles) ++sizes[group_of(cell)];
  for (const Cell slot : plan.find(Kind::kSlot)) {
    for (const Cell aisle : plan.aisles_into(slot)) sizes[group_of(aisle)] += plan.size();
  }
  const Cell seed =
      plan.home.value_or(std::ranges::max(aisles, {}, [&](Cell cell) { return sizes[group_of(cell)]; }));
  for (const Cell cell : aisles) cells[plan.index(cell)] = group_of(cell) == group_of(seed);
  return cells;
}

class WayCheck {
 public:
  explicit WayCheck(MapPlan& plan)
      : plan_(plan),
        aisles_(plan.find(Kind::kAisle)),
        main_(main_aisles(plan, aisles_)),
        is_blamed_(plan.size()) {}

  CellSet run() {
    std::vector<Cell> main_cells;
    std::ranges::copy_if(aisles_, std::back_inserter(main_cells),
                         [&](Cell cell) { return has(main_, cell); });
    CellSet reached(plan_.size());
    CellSet returns(plan_.size());
    spread(main_cells, true, reached);
    spread(main_cells, false, returns);
    std::vector<Cell> entries;
    std::vector<Cell> exits;
    for (const BayPlan& bay : plan_.bays) {
      entries.insert(entries.end(), {bay.places.front(), bay.places[bay.short_cut]});
      exits.push_back(bay.places.back());
    }
    for (const Cell entry : entries) check_ramp(entry, plan_.aisles_into(entry), reached, "entry to a bay");
    for (const Cell exit : exits) check_ramp(exit, plan_.aisles_out_of(exit), returns, "exit from a bay");
    // A lane may serve only racks that leave a bay, or only those that drive to one.
    spread(exits, true, reached);
    spread(entries, false, returns);
    const std::string home = plan_.home ? "home (H)" : "the main aisles";
    check_aisles(reached, fmt::format("this aisle cell is unreachable from {}", home));
    check_aisles(returns,
                 fmt::format("{} {} unreachable from this aisle cell", home, plan_.home ? "is" : "are"));
    check_stands(Kind::kSlot, "slot");
    check_stands(Kind::kCharger, "charger");
    if (walled_up_ > 0)
      plan_.notes.push_back(fmt::format("Cells that no AGV can reach were taken as walls: {}.", walled_up_));
    if (!plan_.home && !main_cells.empty()) derive_home(main_cells);
    return main_;
  }

 private:
  bool has(const CellSet& cells, Cell cell) const { return cells[plan_.index(cell)]; }
  bool has_any(const CellSet& cells, const std::vector<Cell>& among) const {
    return std::ranges::any_of(among, [&](Cell cell) { return has(cells, cell); });
  }

  /// Adds `open` to `cells`, with the aisles that can be reached from there or, if not `forward`, that lead
  /// there.
  void spread(std::vector<Cell> open, bool forward, CellSet& cells) const {
    for (const Cell cell : open) cells[plan_.index(cell)] = true;
    while (!open.empty()) {
      const Cell cell = open.back();
      open.pop_back();
      for (const Cell next : forward ? plan_.aisles_out_of(cell) : plan_.aisles_into(cell)) {
        if (!has(cells, next)) cells[plan_.index(open.emplace_back(next))] = true;
      }
    }
  }

  void check_ramp(Cell place, const std::vector<Cell>& aisles, const CellSet& connected, const char* what) {
    if (has_any(connected, aisles)) return;
    plan_.blame(
        place, fmt::format("this {} is unreachable: {}", what,
                           aisles.empty() ? "it touches no aisle" : "its aisle does not join the main ones"));
  }

  void refuse(const std::vector<Cell>& cells, const std::string& cause) {
    if (!plan_.unreachable_is_wall) {
      return plan_.blame(cells[0], cells.size() > 1
                                       ? fmt::format("{}; so are {} more next to it", cause, cells.size() - 1)
                                       : cause);
    }
    for (const Cell cell : cells) plan_[cell].kind = Kind::kWall;
    walled_up_ += cells.size();
  }

  /// Neighbouring cells that are not in `sound` make one fault.
  void check_aisles(const CellSet& sound, const std::string& cause) {
    const auto take_if_faulty = [&](Cell cell, std::vector<Cell>& group) {
      if (plan_.kind(cell) != Kind::kAisle || has(sound, cell) || has(is_blamed_, cell)) return;
      is_blamed_[plan_.index(group.emplace_back(cell))] = true;
    };
    for (const Cell first : aisles_) {
      std::vector<Cell> group;
      take_if_faulty(first, group);
      for (std::size_t i = 0; i < group.size(); ++i) {
        for (const Cell step : kSteps) take_if_faulty(group[i] + step, group);
      }
      if (!group.empty()) refuse(group, cause);
    }
  }

  void check_stands(Kind kind, const char* what) {
    for (const Cell cell : plan_.find(kind)) {
      const std::vector<Cell> in = plan_.aisles_into(cell);
      const std::vector<Cell> out = plan_.aisles_out_of(cell);
      if ((has_any(main_, in) && has_any(main_, out)) || has_any(is_blamed_, in)) continue;
      refuse({cell},
             fmt::format("this {} is unreachable: {}", what,
                         in.empty() && out.empty() ? "it touches no aisle"
                                                   : "no way leads from the main aisles to it and back"));
    }
  }

  void derive_home(const std::vector<Cell>& main_cells) {
    Point middle;
    const auto picking = static_cast<double>(std::ranges::count(plan_.bays, false, &BayPlan::is_for_refills));
    for (const BayPlan& bay : plan_.bays) {
      const Point entry = bay.places.front().point();
      if (!bay.is_for_refills) middle = {middle.x + entry.x / picking, middle.y + entry.y / picking};
    }
    plan_.home =
        std::ranges::min(main_cells, {}, [&](Cell cell) { return straight_metres(cell.point(), middle); });
    const FilePlace place = plan_[*plan_.home].place;
    plan_.notes.push_back(
        fmt::format("The map has no home, so it was derived: the aisle cell nearest the middle of the "
                    "stations, at line {}, "
                    "column {}.",
                    place.line, place.column));
  }

  MapPlan& plan_;
  std::vector<Cell> aisles_;
  CellSet main_;
  CellSet is_blamed_;
  std::size_t walled_up_ = 0;
};

}  // namespace

std::vector<bool> check_ways(MapPlan& plan) {
  return WayCheck(plan).run();
}

}  // namespace fishbone
