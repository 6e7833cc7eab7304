#include "tools/analysis/load_cycle.hpp"

#include <algorithm>

#include "sim/stats/window.hpp"

namespace fishbone {
namespace {

constexpr Seconds kShortestDay = Hours(8);

Seconds rounded_up(Seconds time, Seconds unit) {
  return std::ceil(time / unit - 1e-9) * unit;
}

Seconds day_of(Seconds period) {
  return period >= kDay ? kDay : rounded_up(kShortestDay, period);
}

LoadCycle poisson_cycle(const LoadSettings& load, const ShiftSettings& shifts) {
  Seconds period = Hours(std::max<std::size_t>(load.hourly_profile.size(), 1));
  if (shifts.is_stated()) period = std::max<Seconds>(period, Hours(shifts.period_h));
  return {load.orders_per_hour / ShiftCalendar(shifts).working_share(), period, day_of(period)};
}

LoadCycle timestamp_cycle(const LoadSettings& load, const ShiftSettings& shifts,
                          std::span<const Order> orders) {
  const auto count = static_cast<double>(orders.size());
  const Seconds start = *orders.front().time;
  const Seconds span = (*orders.back().time - start) / load.speedup;
  const Seconds day = kDay / load.speedup;
  const Seconds shift_period = Hours(shifts.period_h);
  // A few hours of orders say nothing of a quiet night, unless the shifts do.
  const bool is_in_days = span >= day || span == Seconds{} || (!shifts.work.empty() && shift_period >= day);
  const Seconds length = is_in_days ? (std::floor(span / day) + 1) * day : span * count / (count - 1);
  const Seconds period = shifts.is_stated() ? rounded_up(length, shift_period) : length;
  const ShiftCalendar calendar(shifts);
  const double rate = per_hour(count, calendar.working_time({}, length))
                          .value_or(count / Hours(calendar.working_time({}, period)).count());
  if (is_in_days) return {rate, period, day, (start - std::floor(start / kDay) * kDay) / load.speedup};
  return {rate, length, day_of(length)};
}

}  // namespace

LoadCycle load_cycle(const LoadSettings& load, const ShiftSettings& shifts, std::span<const Order> orders) {
  const ShiftSettings on_the_run = shifts_of_replay(shifts, load, orders);
  return load.arrivals == Arrivals::kTimestamps ? timestamp_cycle(load, on_the_run, orders)
                                                : poisson_cycle(load, on_the_run);
}

}  // namespace fishbone
