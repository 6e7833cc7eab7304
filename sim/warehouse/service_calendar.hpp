#pragma once

#include <array>
#include <compare>
#include <optional>
#include <vector>

#include "sim/warehouse/orders.hpp"
#include "sim/warehouse/shifts.hpp"

namespace fishbone {

/// Orders that arrive by one hour of a working day are due at another.
struct Cutoff {
  double order_by_h = 0;
  double ready_by_h = 0;
};

/// The scenario's `service` section. At most one of the two is stated.
struct ServiceSettings {
  std::vector<Cutoff> cutoffs;
  /// Orders that arrive at least this long before a working day ends are due when it does.
  std::optional<double> last_order_before_close_h;

  bool is_stated() const { return !cutoffs.empty() || last_order_before_close_h; }
};

/// A date, as the number of days since 1970-01-01.
struct Day {
  int number = 0;

  static Day of(Seconds time) { return {static_cast<int>(std::floor(time / kDay))}; }
  Seconds start() const { return kDay * number; }
  /// Returns 0 for a Monday.
  std::size_t weekday() const { return static_cast<std::size_t>(((number + 3) % 7 + 7) % 7); }
  Day operator+(int days) const { return {number + days}; }
  auto operator<=>(const Day&) const = default;
};

/// Says when working days end and when orders are due. All times are on the clock of an order file, and shift
/// hours are taken as times of day.
class ServiceCalendar {
 public:
  /// Returns whether the shifts repeat by days or by weeks, without which there are no working days.
  static bool fits(const ShiftSettings& shifts);

  /// Throws SettingError unless the shifts fit and each cut-off can be kept.
  ServiceCalendar(const ShiftSettings& shifts, const ServiceSettings& service);

  bool is_working(Day day) const { return end_h_[day.weekday()].has_value(); }
  /// Returns the end of the day's last shift, which may be on the next date. A day without shifts, and a day
  /// of a site that never stops, ends at midnight.
  Seconds end_of(Day day) const { return day.start() + Hours(end_h_[day.weekday()].value_or(24)); }
  /// Returns the day that a moment belongs to. Midnight, and the small hours of a night shift, belong to the
  /// day before.
  Day day_of(Seconds time) const;
  /// Returns the first end of a working day that is not before `time`.
  Seconds next_close(Seconds time) const;
  Seconds working_time(Seconds from, Seconds to) const {
    return shifts_.working_time(from - kFirstMonday, to - kFirstMonday);
  }
  /// Returns when work that begins at `start` is done.
  Seconds finish(Seconds start, Seconds work) const {
    return kFirstMonday + shifts_.finish(start - kFirstMonday, work);
  }

  /// Returns when an order is due if it arrives at `arrival`, or nothing if it is never. An order that does
  /// not arrive at its own time keeps its lead time, or the number of days to its due date.
  std::optional<Seconds> due(const Order& order, Seconds arrival) const;
  /// Returns the last moment of a working day at which an order can arrive for one of its cut-offs, or else
  /// the day's end.
  Seconds last_order_of(Day day) const;

 private:
  /// These count from the start of the working day.
  struct DayCutoff {
    Seconds order_by;
    Seconds ready_by;
  };

  void find_ends(const ShiftSettings& shifts);
  DayCutoff place(Cutoff cutoff, Day day) const;

  ShiftCalendar shifts_;
  /// By weekday. A day without shifts has none.
  std::array<std::optional<double>, 7> end_h_;
  /// By weekday, the earliest first.
  std::array<std::vector<DayCutoff>, 7> cutoffs_;
};

}  // namespace fishbone
