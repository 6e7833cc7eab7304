#pragma once

#include <vector>

#include "sim/warehouse/units.hpp"

namespace fishbone {

struct HourSpan {
  double from_h = 0;
  double to_h = 0;
};

/// The scenario's `shifts` section. Hours count from the start of the run and repeat every period.
struct ShiftSettings {
  double period_h = 24;
  /// Pickers work during these spans. If there are none, they work all the time, apart from the breaks.
  std::vector<HourSpan> work;
  std::vector<HourSpan> breaks;
};

/// When pickers are at work.
class ShiftCalendar {
 public:
  /// Throws SettingError if a span is not within the period or no time is left to work.
  explicit ShiftCalendar(const ShiftSettings& shifts);

  Seconds working_time(Seconds from, Seconds to) const {
    return spans_.empty() ? to - from : worked_by(to) - worked_by(from);
  }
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
