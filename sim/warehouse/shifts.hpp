#pragma once

#include <bitset>
#include <vector>

#include "sim/warehouse/units.hpp"

namespace fishbone {

/// A span that ends before it starts runs past the end of the period, as a night shift does.
struct HourSpan {
  double from_h = 0;
  double to_h = 0;
};

/// Says whether shift hours count from the start of the run, or from midnight on the clock of the order file.
enum class ShiftClock { kRun, kTimeOfDay };

/// The days of the week, from Monday.
using Weekdays = std::bitset<7>;
inline constexpr Weekdays kEveryDay{0b1111111};
/// This is the first Monday on the clock of an order file. A load without dates starts then.
inline constexpr Seconds kFirstMonday = 4 * kDay;

/// The scenario's `shifts` section. The hours repeat every period.
struct ShiftSettings {
  double period_h = 24;
  /// Pickers work during these spans. If there are none, they work all the time, apart from the breaks.
  std::vector<HourSpan> work;
  std::vector<HourSpan> breaks;
  ShiftClock clock = ShiftClock::kRun;
  /// Shifts start only on these days. Unless they are all, the period must be 24 hours, and time 0 is the
  /// start of a Monday.
  Weekdays days = kEveryDay;

  /// Returns whether any time is stated at which pickers work or rest.
  bool is_stated() const { return !work.empty() || !breaks.empty() || !days.all(); }
  /// Returns the time after which all repeats: a week if some days are off.
  Seconds cycle() const { return days.all() ? Seconds(Hours(period_h)) : 7 * kDay; }
};

/// Returns the same shifts with their hours counted from the start of a run that begins at `start` on the
/// clock of the order file and goes `speedup` times as fast. By the time of day, a period starts at the
/// midnight before `start`, and one of whole weeks on the Monday before. Throws SettingError as ShiftCalendar
/// does.
ShiftSettings on_run_clock(const ShiftSettings& stated, Seconds start, double speedup);

/// When pickers are at work.
class ShiftCalendar {
 public:
  /// Counts hours from time 0, whatever the settings' clock is. Throws SettingError if a span is not within
  /// the period or no time is left to work.
  explicit ShiftCalendar(const ShiftSettings& stated);

  Seconds working_time(Seconds from, Seconds to) const {
    return spans_.empty() ? to - from : worked_by(to) - worked_by(from);
  }
  /// Returns the share of a whole period that pickers work.
  double working_share() const { return spans_.empty() ? 1 : work_a_period_ / period_; }
  /// Returns when `work` that begins at `start` is done, given that it pauses outside working time.
  Seconds finish(Seconds start, Seconds work) const;

 private:
  struct Span {
    Seconds from;
    Seconds to;
  };

  Seconds worked_by(Seconds time) const;

  Seconds period_;
  Seconds work_a_period_{};
  /// Sorted and apart; none where pickers always work.
  std::vector<Span> spans_;
};

}  // namespace fishbone
