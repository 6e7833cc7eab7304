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
  if (shifts.is_stated()) period = std::max(period, shifts.cycle());
  const double working_share = load.within_shifts ? 1 : ShiftCalendar(shifts).working_share();
  return {load.orders_per_hour * load.growth / working_share, period, day_of(period)};
}

Seconds midnight_before(Seconds time) {
  return std::floor(time / kDay) * kDay;
}

/// The times, on the file's clock, that the first and last replayed days lack. The holdout seldom starts with
/// a day, and an export may start or end within one. Left as they are, such days would pass for quiet ones.
std::vector<Seconds> times_that_complete_days(const OrderBook& book) {
  const Seconds first_day = midnight_before(*book.replayed().front().time);
  const Seconds earliest = *book.whole_load().front().time;
  const Seconds last = *book.whole_load().back().time;
  std::vector<Seconds> times;
  for (const Order& order : book.whole_load()) {
    const Seconds time = *order.time;
    if (&order < book.replayed().data() && time >= first_day) times.push_back(time);
    if (time - kDay >= first_day && time - kDay < earliest) times.push_back(time - kDay);
    if (time + kDay > last && time + kDay < midnight_before(last) + kDay) times.push_back(time + kDay);
  }
  return times;
}

LoadCycle timestamp_cycle(const LoadSettings& load, const ShiftSettings& shifts, const OrderBook& book) {
  const std::span<const Order> orders = book.replayed();
  const Seconds start = *orders.front().time;
  const Seconds last = *orders.back().time;
  const auto on_the_run = [&](Seconds time) { return (time - start) / load.speedup; };
  LoadCycle cycle{.day = kDay / load.speedup};
  for (const OrderId id : IdRange<OrderId>(orders.size()))
    cycle.arrivals.push_back({on_the_run(*orders[id.index()].time), id});

  // A few hours of orders say nothing of a quiet night, unless the shifts do.
  const Seconds shift_period = Hours(shifts.period_h);
  const bool is_in_days = last - *book.whole_load().front().time >= kDay || last == start ||
                          (!shifts.work.empty() && shift_period >= cycle.day);
  Seconds length{};
  if (is_in_days) {
    length = (midnight_before(last) + kDay - midnight_before(start)) / load.speedup;
    cycle.start_of_run = -on_the_run(midnight_before(start));
    cycle.period = shifts.is_stated() ? rounded_up(length, shift_period) : length;
    for (const Seconds time : times_that_complete_days(book))
      cycle.arrivals.push_back({on_the_run(time) + (time < start ? cycle.period : Seconds{})});
    std::ranges::stable_sort(cycle.arrivals, {}, &TimedArrival::time);
  } else {
    cycle.period = length = on_the_run(last) * orders.size() / (orders.size() - 1);
    cycle.day = day_of(length);
  }
  const ShiftCalendar calendar(shifts);
  const auto count = static_cast<double>(cycle.arrivals.size());
  // Orders that all come outside the shifts are spread over the work that follows.
  cycle.orders_per_working_hour =
      per_hour(count, calendar.working_time(-cycle.start_of_run, length - cycle.start_of_run))
          .value_or(count / Hours(calendar.working_share() * cycle.period).count());
  return cycle;
}

}  // namespace

LoadCycle load_cycle(const LoadSettings& load, const ShiftSettings& shifts, const OrderBook& book) {
  const ShiftSettings on_the_run = shifts_of_replay(shifts, load, book.replayed());
  return load.arrivals == Arrivals::kTimestamps ? timestamp_cycle(load, on_the_run, book)
                                                : poisson_cycle(load, on_the_run);
}

}  // namespace fishbone
