#pragma once

#include "tools/analysis/days.hpp"
#include "tools/experiment/replay/isolated.hpp"

namespace fishbone {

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
