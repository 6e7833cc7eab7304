#pragma once

#include <span>

#include "sim/engine/settings.hpp"

namespace fishbone {

/// How a load of arriving orders repeats. All times are on the clock of the run.
struct LoadCycle {
  /// The load is overloaded if this exceeds the sustained rate.
  double orders_per_working_hour = 0;
  /// After this, arrivals and shifts begin again.
  Seconds period{};
  Seconds day{};
  /// This much of its first day has passed when a run starts.
  Seconds start_of_run{};
};

/// Returns the cycle of Poisson arrivals, or of the times of `orders`. docs/steady-state.md gives the rules.
LoadCycle load_cycle(const LoadSettings& load, const ShiftSettings& shifts, std::span<const Order> orders);

}  // namespace fishbone
