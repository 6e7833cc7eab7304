#include "sim/warehouse/service_calendar.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

constexpr int kWeekDays = 7;
constexpr double kWeekH = 24 * kWeekDays;
// Sums of hours in floating point must not move an order across a cut-off that it meets exactly.
constexpr Seconds kRoundingOfHours{1e-4};

}  // namespace

bool ServiceCalendar::fits(const ShiftSettings& shifts) {
  return !shifts.is_stated() || shifts.period_h == 24 || shifts.period_h == kWeekH;
}

ServiceCalendar::ServiceCalendar(const ShiftSettings& shifts, const ServiceSettings& service)
    : shifts_(shifts) {
  if (!fits(shifts))
    throw SettingError("shifts.period_h",
                       "due times need working days, so the period must be 24 or 168 hours");
  if (!service.cutoffs.empty() && service.last_order_before_close_h)
    throw SettingError("service.cutoffs",
                       "give this or service.last_order_before_close_h, not both; `null` removes a key");
  find_ends(shifts);
  for (Day day = Day::of(kFirstMonday); day < Day::of(kFirstMonday) + kWeekDays; day = day + 1) {
    if (!is_working(day)) continue;
    std::vector<DayCutoff>& own = cutoffs_[day.weekday()];
    for (const Cutoff cutoff : service.cutoffs) own.push_back(place(cutoff, day));
    if (const std::optional<double> before_h = service.last_order_before_close_h) {
      const Seconds close = end_of(day) - day.start();
      own.push_back({close - Hours(*before_h), close});
    }
    std::ranges::sort(own, {},
                      [](DayCutoff each) { return std::pair(each.order_by.count(), each.ready_by.count()); });
  }
}

void ServiceCalendar::find_ends(const ShiftSettings& shifts) {
  const bool never_stops =
      ShiftCalendar({shifts.period_h, shifts.work, {}, {}, shifts.days}).working_share() > 1 - 1e-9;
  for (std::size_t weekday = 0; weekday < end_h_.size(); ++weekday) {
    if (!shifts.days[weekday]) continue;
    if (never_stops || shifts.work.empty()) {
      end_h_[weekday] = 24;
      continue;
    }
    const double start_h = shifts.period_h == kWeekH ? 24 * static_cast<double>(weekday) : 0;
    for (const HourSpan& span : shifts.work) {
      const double to_h = span.to_h + (span.to_h < span.from_h ? shifts.period_h : 0) - start_h;
      const bool starts_today = span.from_h >= start_h && span.from_h < start_h + 24;
      // A span of a week's period may last for days, each of which is then a working day.
      const bool fills_today = span.from_h < start_h && to_h >= 24;
      if (starts_today || fills_today)
        end_h_[weekday] = std::max(end_h_[weekday].value_or(0), to_h < 48 ? to_h : 24);
    }
  }
}

ServiceCalendar::DayCutoff ServiceCalendar::place(Cutoff cutoff, Day day) const {
  // A cut-off in the small hours of a night shift belongs to the day on which that shift began.
  const bool is_after_midnight = day.start() + kDay + Hours(cutoff.order_by_h) <= end_of(day);
  const Seconds date = is_after_midnight ? kDay : Seconds{};
  const Seconds order_by = date + Hours(cutoff.order_by_h);
  if (cutoff.ready_by_h >= cutoff.order_by_h) return {order_by, date + Hours(cutoff.ready_by_h)};
  for (int later = 1; later <= kWeekDays; ++later) {
    const Seconds ready_by = date + later * kDay + Hours(cutoff.ready_by_h);
    const Seconds moment = day.start() + ready_by;
    if (working_time(moment - Seconds(1), moment + Seconds(1)) > Seconds(0.5)) return {order_by, ready_by};
  }
  throw SettingError(
      "service.cutoffs",
      fmt::format("a ready_by_h of {} is below its order_by_h of {}, so it means the next such "
                  "hour in working time, but nobody works at that hour",
                  cutoff.ready_by_h, cutoff.order_by_h));
}

Day ServiceCalendar::day_of(Seconds time) const {
  const Day before = Day::of(time) + -1;
  return time <= std::max(end_of(before), before.start() + kDay) + kRoundingOfHours ? before : before + 1;
}

Seconds ServiceCalendar::next_close(Seconds time) const {
  Day day = Day::of(time) + -1;
  while (!is_working(day) || end_of(day) < time) day = day + 1;
  return end_of(day);
}

Seconds ServiceCalendar::last_order_of(Day day) const {
  const std::vector<DayCutoff>& own = cutoffs_[day.weekday()];
  return own.empty() ? end_of(day) : day.start() + own.back().order_by;
}

std::optional<Seconds> ServiceCalendar::due(const Order& order, Seconds arrival) const {
  if (order.due && order.time) {
    // A speed-up leaves a rounding error on an order's own time.
    const Seconds moved = abs(arrival - *order.time) < Seconds(1e-3) ? Seconds{} : arrival - *order.time;
    if (!order.due->is_date) return order.due->time + moved;
    return end_of(Day::of(order.due->time) +
                  (Day::of(*order.time + moved).number - Day::of(*order.time).number));
  }
  const Day first = Day::of(arrival) + -1;
  for (Day day = first; day <= first + 2 * kWeekDays; day = day + 1) {
    for (const DayCutoff& cutoff : cutoffs_[day.weekday()]) {
      if (arrival <= day.start() + cutoff.order_by + kRoundingOfHours) return day.start() + cutoff.ready_by;
    }
  }
  return std::nullopt;
}

}  // namespace fishbone
