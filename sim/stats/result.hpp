#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/warehouse/ids.hpp"
#include "sim/warehouse/units.hpp"

namespace fishbone {

/// A named figure with the unit in its name; docs/simulation.md defines each. Every run has the same
/// names in the same order. A figure that the run gives no ground for, such as the cycle time when no
/// order was finished, has no value.
///
/// Totals of the whole run: orders_done, lines_picked, rack_moves, distance_m, duration_s,
///   slot_to_line_m, on_line_m, empty_m, service_m (these four add up to distance_m; service is parking,
///   charging and replenishment), detour_m (the part of empty_m beyond the shortest way), station_visits,
///   replenishment_moves (included in rack_moves), breakdowns, charges, flat_batteries, energy_used_wh,
///   energy_charged_wh, energy_start_wh, energy_end_wh, units_picked, units_refilled, units_start, units_end.
/// After the warm-up and within the duration: orders_per_hour, lines_per_hour, offered_orders_per_hour,
///   cycle_time_mean_s, cycle_time_median_s, cycle_time_p95_s, orders_in_system, lines_per_visit,
///   station_utilisation, station_starvation (both shares of shift time), queue_length_mean,
///   queue_length_max, queue_wait_mean_s, charger_utilisation, and the shares of AGV time, which add up
///   to 1: agv_empty_share, agv_loaded_share, agv_picking_share, agv_queued_share, agv_blocked_share,
///   agv_rack_wait_share, agv_charging_share, agv_broken_share, agv_idle_share.
struct Measure {
  std::string name;
  std::optional<double> value;
};

struct OrderRecord {
  /// None if the run ended first.
  StationId station;
  std::optional<Seconds> released;
  std::optional<Seconds> done;
};

/// Traffic in one lattice cell.
struct CellUse {
  Point at;
  std::int64_t passes = 0;
  /// Time that AGVs stood here blocked by traffic.
  Seconds waiting{};
};

struct ReplicationResult {
  std::vector<Measure> measures;
  /// Orders arrived faster than they were served, so cycle times grow with the length of the run.
  bool overloaded = false;
  /// Plain sentences that the user should read beside the figures.
  std::vector<std::string> warnings;
  IdVector<OrderId, OrderRecord> orders;
  IdVector<RackId, std::int64_t> rack_visits;
  /// Only cells that were used.
  std::vector<CellUse> cells;
  /// For each station, the share of each successive `station_step` that it worked; at most 256 steps.
  IdVector<StationId, std::vector<double>> station_use;
  Seconds station_step{};

  /// Throws std::out_of_range if there is no such measure or it has no value.
  double measure(const std::string& name) const;
};

}  // namespace fishbone
