#pragma once

#include <vector>

#include "sim/engine/settings.hpp"

namespace fishbone {

/// An order's place in a load that follows timestamps.
struct TimedArrival {
  Seconds time{};
  /// This is an index into the replayed orders. It is invalid for an arrival that completes the first or last
  /// day.
  OrderId order;
};

/// How a load of arriving orders repeats. All times are on the clock of the run.
struct LoadCycle {
  /// The load is overloaded if this exceeds the sustained rate.
  double orders_per_working_hour = 0;
  /// After this, arrivals and shifts begin again.
  Seconds period{};
  Seconds day{};
  /// This much of its first day has passed when a run starts.
  Seconds start_of_run{};
  /// With timestamps these are the arrivals of one period, in rising order from 0.
  std::vector<TimedArrival> arrivals;
};

/// Returns the cycle of Poisson arrivals, or of the times of the book's replayed orders. docs/steady-state.md
/// gives the rules.
LoadCycle load_cycle(const LoadSettings& load, const ShiftSettings& shifts, const OrderBook& book);

}  // namespace fishbone
