#include "sim/warehouse/shifts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

void check_spans(const std::vector<HourSpan>& spans, double period_h, const char* key) {
  for (const auto [from_h, to_h] : spans) {
    if (!(from_h >= 0 && from_h < period_h && to_h >= 0 && to_h <= period_h && from_h != to_h)) {
      throw SettingError(
          key, fmt::format("[{}, {}] is not a pair of different hours within the period of {} h", from_h,
                           to_h, period_h));
    }
  }
}

/// Repeats the spans in each period of the cycle that `periods` has, and cuts those that pass its end in two.
std::vector<HourSpan> laid_out(const std::vector<HourSpan>& spans, const ShiftSettings& shifts,
                               Weekdays periods) {
  const std::size_t count = shifts.days.all() ? 1 : periods.size();
  const double cycle_h = shifts.period_h * static_cast<double>(count);
  std::vector<HourSpan> rising;
  for (std::size_t period = 0; period < count; ++period) {
    if (!periods[period]) continue;
    const double start_h = shifts.period_h * static_cast<double>(period);
    for (const HourSpan& span : spans) {
      const double to_h = start_h + span.to_h + (span.to_h < span.from_h ? shifts.period_h : 0);
      rising.push_back({start_h + span.from_h, std::min(to_h, cycle_h)});
      if (to_h > cycle_h) rising.push_back({0, span.to_h});
    }
  }
  return rising;
}

/// Returns the same shifts as rising spans within one period, on every day.
ShiftSettings in_one_period(const ShiftSettings& shifts) {
  check_spans(shifts.work, shifts.period_h, "shifts.work");
  check_spans(shifts.breaks, shifts.period_h, "shifts.breaks");
  if (shifts.days.none()) throw SettingError("shifts.days", "there is no day to work on");
  if (!shifts.days.all() && shifts.period_h != 24)
    throw SettingError("shifts.days", "days of the week go with a shifts.period_h of 24");
  const bool has_whole_days = shifts.work.empty() && !shifts.days.all();
  return {shifts.days.all() ? shifts.period_h : Hours(shifts.cycle()).count(),
          laid_out(has_whole_days ? std::vector<HourSpan>{{0, 24}} : shifts.work, shifts, shifts.days),
          laid_out(shifts.breaks, shifts, kEveryDay), shifts.clock};
}

bool any_span_holds(const std::vector<HourSpan>& spans, double hour) {
  return std::ranges::any_of(spans,
                             [&](const HourSpan& span) { return span.from_h <= hour && hour < span.to_h; });
}

/// Moves the spans `by_h` earlier. What falls off the start of the period comes back at its end.
std::vector<HourSpan> rotated(const std::vector<HourSpan>& spans, double by_h, double period_h,
                              double speedup) {
  std::vector<HourSpan> moved;
  for (const HourSpan& span : spans) {
    for (const double shift_h : {-by_h, period_h - by_h}) {
      const HourSpan part{std::max(span.from_h + shift_h, 0.0) / speedup,
                          std::min(span.to_h + shift_h, period_h) / speedup};
      if (part.from_h < part.to_h) moved.push_back(part);
    }
  }
  return moved;
}

}  // namespace

ShiftSettings on_run_clock(const ShiftSettings& stated, Seconds start, double speedup) {
  // Faults are to be named in the user's own hours.
  const ShiftCalendar checked(stated);
  if (stated.clock == ShiftClock::kRun) return stated;
  const ShiftSettings shifts = in_one_period(stated);
  constexpr double kWeekH = 7 * 24;
  const bool is_weekly = std::fmod(shifts.period_h, kWeekH) == 0;
  // 1 January 1970 was a Thursday.
  const double since_monday_h = Hours(start).count() + 3 * 24;
  const double cycle_h = is_weekly ? kWeekH : 24;
  const double phase_h =
      std::fmod(since_monday_h - std::floor(since_monday_h / cycle_h) * cycle_h, shifts.period_h);
  return {shifts.period_h / speedup, rotated(shifts.work, phase_h, shifts.period_h, speedup),
          rotated(shifts.breaks, phase_h, shifts.period_h, speedup)};
}

ShiftCalendar::ShiftCalendar(const ShiftSettings& stated) : period_(stated.cycle()) {
  if (!stated.is_stated()) return;
  const ShiftSettings shifts = in_one_period(stated);
  std::vector<double> ends{0, shifts.period_h};
  for (const std::vector<HourSpan>* spans : {&shifts.work, &shifts.breaks}) {
    for (const HourSpan& span : *spans) ends.insert(ends.end(), {span.from_h, span.to_h});
  }
  std::ranges::sort(ends);
  for (std::size_t i = 1; i < ends.size(); ++i) {
    const double from = ends[i - 1];
    const bool on_shift = shifts.work.empty() || any_span_holds(shifts.work, from);
    if (from == ends[i] || !on_shift || any_span_holds(shifts.breaks, from)) continue;
    spans_.push_back({Hours(from), Hours(ends[i])});
    work_a_period_ += Hours(ends[i] - from);
  }
  if (spans_.empty()) throw SettingError("shifts.breaks", "the breaks leave no time to work");
}

Seconds ShiftCalendar::worked_by(Seconds time) const {
  const double periods = std::floor(time / period_);
  const Seconds within = time - periods * period_;
  Seconds worked = periods * work_a_period_;
  for (const Span& span : spans_) worked += std::clamp(within, span.from, span.to) - span.from;
  return worked;
}

Seconds ShiftCalendar::finish(Seconds start, Seconds work) const {
  if (spans_.empty() || work <= Seconds{}) return start + work;
  const Seconds target = worked_by(start) + work;
  // Work that ends with a shift is done then, not when the next begins.
  const double periods = std::ceil(target / work_a_period_) - 1;
  Seconds left = target - periods * work_a_period_;
  for (const Span& span : spans_) {
    if (left <= span.to - span.from) return periods * period_ + span.from + left;
    left -= span.to - span.from;
  }
  return periods * period_ + spans_.back().to;
}

}  // namespace fishbone
