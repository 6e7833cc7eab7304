#include "sim/warehouse/shifts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

void add_span_ends(const std::vector<HourSpan>& spans, double period_h, const char* key,
                   std::vector<double>& ends) {
  for (const HourSpan& span : spans) {
    if (!(span.from_h >= 0 && span.from_h < span.to_h && span.to_h <= period_h)) {
      throw SettingError(key, fmt::format("[{}, {}] is not a rising pair of hours within the period of {} h",
                                          span.from_h, span.to_h, period_h));
    }
    ends.insert(ends.end(), {span.from_h, span.to_h});
  }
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

ShiftSettings on_run_clock(const ShiftSettings& shifts, Seconds start, double speedup) {
  // Faults are to be named in the user's own hours.
  const ShiftCalendar checked(shifts);
  if (shifts.clock == ShiftClock::kRun) return shifts;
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

ShiftCalendar::ShiftCalendar(const ShiftSettings& shifts) : period_(Hours(shifts.period_h)) {
  if (!shifts.is_stated()) return;
  std::vector<double> ends{0, shifts.period_h};
  add_span_ends(shifts.work, shifts.period_h, "shifts.work", ends);
  add_span_ends(shifts.breaks, shifts.period_h, "shifts.breaks", ends);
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
