#include "sim/engine/deadlines.hpp"

namespace fishbone {

bool has_due_times(std::span<const Order> orders, const ServiceSettings& service) {
  return service.is_stated() ||
         std::ranges::any_of(orders, [](const Order& order) { return order.due.has_value(); });
}

RunClock clock_of(std::span<const Order> orders, const SimulationSettings& settings) {
  const ShiftSettings& shifts = settings.shifts;
  if (settings.load.arrivals != Arrivals::kTimestamps ||
      (shifts.is_stated() && shifts.clock == ShiftClock::kRun))
    return {};
  return {orders.front().time.value(), settings.load.speedup};
}

std::vector<Deadline> deadlines_of(std::span<const Order> orders, std::span<const Seconds> arrivals,
                                   const SimulationSettings& settings) {
  std::vector<Deadline> deadlines(orders.size());
  const bool is_any_due = has_due_times(orders, settings.service);
  const bool has_nights = !settings.shifts.work.empty() && ServiceCalendar::fits(settings.shifts) &&
                          settings.load.arrivals != Arrivals::kBacklog;
  if (!is_any_due && !has_nights) return deadlines;
  const ServiceCalendar calendar(settings.shifts, settings.service);
  const RunClock clock = clock_of(orders, settings);
  constexpr Seconds kHour = Hours(1);
  for (std::size_t index = 0; index < orders.size(); ++index) {
    const Seconds arrival = clock.on_calendar(arrivals[index]);
    Deadline& deadline = deadlines[index];
    if (has_nights) {
      const Seconds close = calendar.next_close(arrival);
      const bool does_work_stop = calendar.working_time(close, close + kHour) < Seconds(1);
      if (does_work_stop && close - arrival >= kHour) deadline.close = clock.on_run(close);
    }
    const std::optional<Seconds> due = is_any_due ? calendar.due(orders[index], arrival) : std::nullopt;
    if (!due) continue;
    deadline.due = clock.on_run(*due);
    deadline.day = calendar.day_of(*due);
    deadline.is_out_of_reach = *due < arrival || 2 * settings.picking.mean_time(orders[index]) >
                                                     calendar.working_time(arrival, *due) / clock.speedup;
  }
  return deadlines;
}

}  // namespace fishbone
