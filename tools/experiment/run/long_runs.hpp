#pragma once

#include "tools/analysis/days.hpp"
#include "tools/experiment/run/isolated.hpp"

namespace fishbone {

/// Measures the sustained rates at full load, with the 95% interval at most about `precision` of them. It
/// fills in those two measures, `steady`, `steady_orders` and any warnings. It uses the checkpoints of a
/// replay if they will do, and otherwise makes ever longer runs on the source's further orders.
void add_sustained_rates(const SlottedSite& site, std::uint64_t number, double precision,
                         std::span<const Checkpoint> of_replay, const Progress& progress,
                         ReplicationFigures& figures);

struct DaysRequest {
  Seconds cycle_time{};
  /// If this is empty, the load's own day is used.
  std::optional<Seconds> day;
  /// The load as a multiple of the scenario's. It is at least 1.
  double demand = 1;
};

/// Simulates successive days of the site's load after a warm-up, and counts those that meet the cycle time.
DayCount simulate_days(const SlottedSite& site, std::uint64_t number, const DaysRequest& request,
                       const Progress& progress);

}  // namespace fishbone
