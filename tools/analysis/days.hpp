#pragma once

#include <cstddef>
#include <span>

#include "sim/stats/result.hpp"

namespace fishbone {

/// Counts simulated days. A day on which no order arrives is not counted.
struct DayCount {
  std::size_t simulated = 0;
  std::size_t met = 0;

  /// Returns the share of the days that met the target, or 0 if there are none.
  double share_met() const {
    return simulated > 0 ? static_cast<double>(met) / static_cast<double>(simulated) : 0;
  }
  DayCount& operator+=(const DayCount& other) {
    simulated += other.simulated;
    met += other.met;
    return *this;
  }
};

/// Judges `count` days of length `day`, the first of which begins at `first`. A day meets the target if at
/// least 95% of the orders that arrive in it are done within `cycle_time`. An order that was never finished
/// counts as late.
DayCount count_days(std::span<const OrderRecord> orders, Seconds first, Seconds day, std::size_t count,
                    Seconds cycle_time);

}  // namespace fishbone
