#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <tuple>

#include "sim/engine/deadlines.hpp"
#include "sim/stats/window.hpp"

namespace fishbone {

/// Counts simulated days. A day on which no order arrives is not counted.
struct DayCount {
  std::size_t simulated = 0;
  std::size_t met = 0;

  /// Returns the share of the days that met the target, or 0 if there are none.
  double share_met() const {
    return simulated > 0 ? static_cast<double>(met) / static_cast<double>(simulated) : 0;
  }
  DayCount& operator+=(const DayCount& other) {
    simulated += other.simulated;
    met += other.met;
    return *this;
  }
};

/// What must hold on a day. If both parts are stated, both must.
struct DayPromise {
  /// This share of the orders that are due on the day is done in time.
  std::optional<double> on_time;
  /// Of the orders that arrive in a day of `day_length`, 95% are done within this time.
  std::optional<Seconds> cycle_time;
  Seconds day_length = kDay;
};

/// One part of a promise, as a deadline for each order and the share of a day's that must keep it.
struct DayRule {
  double share = 1;
  std::vector<Deadline> deadlines;
  /// Deadline::day counts days of this length.
  Seconds day_length = kDay;
  /// If this is stated, the deadlines lie so long after the arrivals, and are not the due times.
  std::optional<Seconds> cycle_time;

  /// Returns how many of so many orders may be late.
  std::size_t late_allowed(std::size_t judged) const {
    return static_cast<std::size_t>((1 - share) * static_cast<double>(judged) + 1e-9);
  }
};

/// Returns the parts of a promise for orders of which the arrival and the deadline are known.
std::vector<DayRule> rules_of(const DayPromise& promise, std::span<const OrderRecord> orders, RunClock clock);

/// How one day went under one rule.
struct DayOutcome {
  Day day;
  /// This is on the calendar. It is the day's midnight, unless days have another length.
  Seconds start{};
  std::size_t orders = 0;
  std::size_t lines = 0;
  /// The orders that are out of reach are not judged.
  std::size_t judged = 0;
  std::size_t on_time = 0;
  /// The deadlines could have been this much earlier. It is negative if the day misses the promise.
  Seconds margin = kNever;
  /// These count the day's orders that had arrived and that were done, at equal steps on the calendar from
  /// the first arrival to the last deadline.
  Seconds curves_from{};
  Seconds curves_until{};
  std::vector<std::uint32_t> arrived;
  std::vector<std::uint32_t> done;
  /// This is that of the rule.
  std::optional<Seconds> cycle_time;

  bool is_met() const { return margin >= Seconds{}; }
  /// A day with no order to judge has no share.
  std::optional<double> share() const {
    return ratio(static_cast<double>(on_time), static_cast<double>(judged));
  }
  /// A missed day is worse than any that is met. Beyond that the lower share is, and then the smaller margin.
  bool is_worse_than(const DayOutcome& other) const {
    return std::tuple(is_met(), share().value_or(1), margin.count()) <
           std::tuple(other.is_met(), other.share().value_or(1), other.margin.count());
  }
};

/// Keeps the worst outcome of each day.
using WorstDays = std::map<Day, DayOutcome>;
void keep_worst(WorstDays& worst, std::span<const DayOutcome> outcomes);
DayCount count_of(const WorstDays& days);

/// Returns how each day went on which any of the orders that arrived is due, the earliest first. Where the
/// promise has two parts, it is the worse outcome. `orders` may be empty, and no lines are then counted.
std::vector<DayOutcome> judge_days(const DayPromise& promise, std::span<const OrderRecord> records,
                                   std::span<const Order> orders, RunClock clock);

/// Judges `count` days of length `day`, the first of which begins at `first`. A day meets the target if at
/// least 95% of the orders that arrive in it are done within `cycle_time`. An order that was never finished
/// counts as late.
DayCount count_days(std::span<const OrderRecord> orders, Seconds first, Seconds day, std::size_t count,
                    Seconds cycle_time);

}  // namespace fishbone
