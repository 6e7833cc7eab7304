#pragma once

#include <span>
#include <vector>

#include "sim/engine/settings.hpp"
#include "sim/stats/result.hpp"

namespace fishbone {

/// Returns whether any of the orders is ever due.
bool has_due_times(std::span<const Order> orders, const ServiceSettings& service);

/// Converts between the clock of a replay and the calendar.
struct RunClock {
  Seconds on_calendar(Seconds time) const { return origin + time * speedup; }
  Seconds on_run(Seconds time) const { return (time - origin) / speedup; }

  /// This is the calendar's time at the start of the run.
  Seconds origin = kFirstMonday;
  double speedup = 1;
};

/// Returns the clock by which shifts and cut-offs fall in a replay of the orders.
RunClock clock_of(std::span<const Order> orders, const SimulationSettings& settings);

/// Returns the deadlines of orders that arrive at these times, on the clock of the run. They depend on no
/// fleet or slotting. Throws SettingError as a ServiceCalendar does.
std::vector<Deadline> deadlines_of(std::span<const Order> orders, std::span<const Seconds> arrivals,
                                   const SimulationSettings& settings);

}  // namespace fishbone
