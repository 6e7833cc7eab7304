#include "tools/formats/floors/rawsim_floor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/layout_generators.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

using Number = RawsimFile::Number;
using Waypoint = RawsimFile::Waypoint;
using WaypointIndex = std::unordered_map<Number, const Waypoint*>;

struct Lattice {
  Point origin;
  double pitch_m = 1;

  Point in_cells(Point at) const { return {(at.x - origin.x) / pitch_m, (at.y - origin.y) / pitch_m}; }
  Cell cell_of(const Waypoint& waypoint) const {
    const Point at = in_cells(waypoint.at);
    return {static_cast<int>(std::lround(at.x)), static_cast<int>(std::lround(at.y))};
  }
};

WaypointIndex index_of(const RawsimFile& file, std::vector<MapFault>& faults) {
  WaypointIndex index;
  for (const Waypoint& waypoint : file.waypoints) {
    if (!index.emplace(waypoint.id, &waypoint).second)
      faults.push_back({waypoint.place, fmt::format("a second waypoint has the ID {}", waypoint.id)});
  }
  return index;
}

/// The pitch is the most common length of a path.
Lattice lattice_of(const RawsimFile& file, const WaypointIndex& index, const std::string& name) {
  std::map<Distance, std::size_t> lengths;
  Lattice lattice{{kNever.count(), kNever.count()}};
  for (const Waypoint& waypoint : file.waypoints) {
    lattice.origin = {std::min(lattice.origin.x, waypoint.at.x), std::min(lattice.origin.y, waypoint.at.y)};
    for (const Number next : waypoint.paths) {
      if (index.contains(next))
        ++lengths[Distance::from_metres(straight_metres(waypoint.at, index.at(next)->at))];
    }
  }
  if (lengths.empty()) throw InputError(name + ": the instance has no waypoints with paths between them");
  lattice.pitch_m =
      std::ranges::max_element(lengths, {}, [](const auto& entry) { return entry.second; })->first.metres();
  if (lattice.pitch_m < 0.1 || lattice.pitch_m > 20)
    throw InputError(
        fmt::format("{}: most paths are {} m long; Fishbone needs 0.1 to 20 m", name, lattice.pitch_m));
  return lattice;
}

/// Returns an empty plan that holds all waypoints.
MapPlan plan_round(const RawsimFile& file, const Lattice& lattice, const std::string& name) {
  constexpr double kMostCellsOff = 0.02;
  Cell size;
  for (const Waypoint& waypoint : file.waypoints) {
    const Point at = lattice.in_cells(waypoint.at);
    if (std::max(at.x, at.y) >= kMaxCellsASide - 0.5)
      refuse_faults({{waypoint.place, fmt::format("a map has at most {} cells a side", kMaxCellsASide)}},
                    name);
    const Cell cell = lattice.cell_of(waypoint);
    if (rectilinear_metres(at, cell.point()) > kMostCellsOff) {
      refuse_faults(
          {{waypoint.place,
            fmt::format("waypoint {} is off the square lattice of {} m that most paths follow, and Fishbone "
                        "cannot represent unevenly spaced waypoints",
                        waypoint.id, lattice.pitch_m)}},
          name);
    }
    size = {std::max(size.x, cell.x + 1), std::max(size.y, cell.y + 1)};
  }
  if (static_cast<std::size_t>(size.x) * size.y > kMaxCells)
    throw InputError(fmt::format("{}: a map has at most {} cells", name, kMaxCells));
  return {size.x, size.y};
}

class FloorReader {
 public:
  FloorReader(const RawsimFile& file, const WaypointIndex& index, const Lattice& lattice, MapPlan& plan)
      : file_(file), index_(index), lattice_(lattice), plan_(plan), waypoint_at_(plan.size()) {}

  void add_cells() {
    for (const Waypoint& waypoint : file_.waypoints) {
      const Cell cell = lattice_.cell_of(waypoint);
      if (const Waypoint* other = std::exchange(waypoint_at_[plan_.index(cell)], &waypoint))
        blame(waypoint, fmt::format("stands where waypoint {} does", other->id));
      plan_[cell] = {.kind = waypoint.is_slot ? MapPlan::Kind::kSlot : MapPlan::Kind::kAisle,
                     .place = waypoint.place};
      if (waypoint.picking_station >= 0)
        station_places_[{false, waypoint.picking_station}].push_back(&waypoint);
      if (waypoint.refill_station >= 0) station_places_[{true, waypoint.refill_station}].push_back(&waypoint);
    }
    for (const Waypoint& waypoint : file_.waypoints) {
      for (const Number next : waypoint.paths) add_path(waypoint, next);
    }
  }

  /// Stations keep the order of their numbers. Queues come first, so that no exit takes a place of one.
  void add_bays() {
    std::map<std::pair<bool, Number>, const RawsimFile::Station*> stations;
    for (const RawsimFile::Station& station : file_.stations) {
      if (!stations.emplace(std::pair(station.is_for_refills, station.id), &station).second)
        plan_.faults.push_back({station.place, fmt::format("a second station has the ID {}", station.id)});
    }
    for (const auto& [key, places] : station_places_) {
      if (!stations.contains(key))
        blame(*places[0], fmt::format("names station {}, which the file lacks", key.second));
    }
    for (const auto& [key, station] : stations) add_queue(*station, station_places_[key]);
    for (BayPlan& bay : plan_.bays) add_exit(bay);
    for (BayPlan& bay : plan_.bays) {
      for (std::size_t place = 1; place < bay.pick_place; ++place) {
        if (!plan_.aisles_into(bay.places[place]).empty()) bay.short_cut = place;
      }
    }
  }

 private:
  void blame(const Waypoint& waypoint, const std::string& cause) {
    plan_.faults.push_back({waypoint.place, fmt::format("waypoint {} {}", waypoint.id, cause)});
  }

  void add_path(const Waypoint& from, Number to) {
    if (!index_.contains(to))
      return blame(from, fmt::format("has a path to waypoint {}, which the file lacks", to));
    const Cell start = lattice_.cell_of(from);
    const Cell end = lattice_.cell_of(*index_.at(to));
    if (std::ranges::count(kSteps, end - start) > 0) return plan_.add_path(start, end);
    blame(from, fmt::format(
                    "has a path to waypoint {}, which is not next to it; Fishbone cannot represent diagonal "
                    "or longer paths",
                    to));
  }

  bool take_for_bay(const Waypoint& waypoint, BayPlan& bay) {
    const Cell cell = lattice_.cell_of(waypoint);
    if (plan_.kind(cell) != MapPlan::Kind::kAisle) {
      blame(waypoint, "is in a bay, and also a storage location or in another bay");
      return false;
    }
    plan_[cell].kind = MapPlan::Kind::kBay;
    bay.places.push_back(cell);
    return true;
  }

  void add_queue(const RawsimFile::Station& station, const std::vector<const Waypoint*>& places) {
    const auto blame_station = [&](const std::string& cause) {
      plan_.faults.push_back({station.place, fmt::format("station {} {}", station.id, cause)});
      plan_.has_unread_cells = true;
    };
    if (places.size() != 1)
      return blame_station(fmt::format("is at {}, and needs one", counted(places.size(), "waypoint")));
    BayPlan bay{.is_for_refills = station.is_for_refills};
    if (!take_for_bay(*places[0], bay)) return;
    for (const Number id : station.queue) {
      if (id == places[0]->id) continue;
      const Cell before = index_.contains(id) ? lattice_.cell_of(*index_.at(id)) : bay.places.back();
      if (std::ranges::count(kSteps, before - bay.places.back()) == 0 ||
          !plan_.leads(before, bay.places.back())) {
        blame_station(
            fmt::format("has a queue that is no single file: no path leads on from waypoint {}", id));
        break;
      }
      if (!take_for_bay(*index_.at(id), bay)) break;
    }
    std::ranges::reverse(bay.places);
    bay.pick_place = bay.places.size() - 1;
    plan_.bays.push_back(std::move(bay));
  }

  /// The file marks the way out as part of the queue area, and does not list it.
  void add_exit(BayPlan& bay) {
    while (true) {
      const std::vector<Cell> onward = plan_.aisles_out_of(bay.places.back());
      if (onward.size() != 1 || !plan_.aisles_into(onward[0]).empty()) return;
      const Waypoint& next = *waypoint_at_[plan_.index(onward[0])];
      if (!next.is_in_queue || !take_for_bay(next, bay)) return;
    }
  }

  const RawsimFile& file_;
  const WaypointIndex& index_;
  const Lattice& lattice_;
  MapPlan& plan_;
  std::vector<const Waypoint*> waypoint_at_;
  /// The key says whether the station is for refills, and gives its number.
  std::map<std::pair<bool, Number>, std::vector<const Waypoint*>> station_places_;
};

void add_notes(const RawsimFile& file, const Lattice& lattice, MapPlan& plan) {
  plan.notes.push_back(
      fmt::format("Only the floor was read from the RAWSim-O instance, not its {}, its {} or any speed, time "
                  "or capacity: the "
                  "scenario states those. Its point ({:g}, {:g}) is (0, 0) here.",
                  counted(file.bots, "bot"), counted(file.pods, "pod"), lattice.origin.x, lattice.origin.y));
  const auto count = std::ranges::count_if(plan.bays, [](const BayPlan& bay) { return bay.short_cut > 0; });
  if (count == 0) return;
  plan.notes.push_back(
      fmt::format("Queues that can be entered part of the way along: {}. Racks take the entry nearest the "
                  "station while the "
                  "queue is short, and no other short cut.",
                  count));
}

}  // namespace

MapPlan plan_of_rawsim_floor(const RawsimFile& file, const std::string& name) {
  std::vector<MapFault> faults = file.faults;
  const WaypointIndex index = index_of(file, faults);
  // A place or a number that could not be read would only cause further faults.
  refuse_faults(std::move(faults), name);
  const Lattice lattice = lattice_of(file, index, name);
  MapPlan plan = plan_round(file, lattice, name);
  plan.pitch_m = lattice.pitch_m;
  FloorReader reader(file, index, lattice, plan);
  reader.add_cells();
  reader.add_bays();
  add_notes(file, lattice, plan);
  return plan;
}

}  // namespace fishbone
