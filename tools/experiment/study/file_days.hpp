#pragma once

#include <string>
#include <vector>

#include "tools/experiment/points/trial_runner.hpp"

namespace fishbone {

/// The days of an order file that a promise is about, and the trials that replay them. It depends on no
/// fleet.
///
/// A slotting would flatter the days that it was fitted to. So the history's days are cut into folds, and
/// each fold is also replayed on a slotting that is fitted to the rest of the file.
class FileDays {
 public:
  /// Throws SettingError if the point has no day to judge.
  explicit FileDays(const StudyPoint& point);

  std::size_t size() const { return days_.size(); }
  /// Returns the days, starting with those that look hardest for the pickers or for the fleet.
  const std::vector<Day>& hardest_first() const { return hardest_first_; }
  /// Returns how many pickers the hardest day keeps busy in its hardest hours.
  double pickers_at_peak() const;
  /// Returns the file's lines for each working hour of the calendar days that it spans.
  double lines_per_working_hour() const { return lines_per_working_hour_; }
  /// Returns a number of stations below which the pickers alone would miss more than `days_missed` days.
  int fewest_stations(std::size_t days_missed) const;
  /// Returns whether the file is too short to fit a slotting without the history's days.
  bool is_flattered() const { return is_flattered_; }
  /// Returns the names of the orders that are out of reach, the longest to pick first.
  const std::vector<std::string>& out_of_reach() const { return out_of_reach_; }

  /// Returns the trial of one day alone, or nothing if the file lacks it. Its even replications use the
  /// slotting of the day's fold. `series` gives the point, the method and the replication.
  std::optional<Trial> one_day(Trial series, Day day) const;
  /// Returns the trials that replay every day: the whole file in one go, and then each fold.
  std::vector<Trial> all_days(Trial series) const;

 private:
  struct FileDay {
    FileStretch stretch;
    /// This is one past the day's own last order. The stretch goes on to its last deadline.
    std::size_t end_of_own = 0;
    std::size_t lines = 0;
    /// These are the most pickers, and lines a second, that the day needs from any moment on. The first is
    /// also given without the longest orders, as many as may be late.
    double pickers = 0;
    double line_rate = 0;
    double fewest_pickers = 0;
    /// The tightest order that must not be late takes this share of its time to pick.
    double tightness = 0;
    std::optional<OrderRange> fold;
  };

  void add_days(const DayRule& rule, std::span<const OrderRecord> records, const StudyPoint& point,
                const ShiftCalendar& shifts, RunClock clock);
  void cut_into_folds(const Inputs& inputs);
  void rank();

  std::map<Day, FileDay> days_;
  std::vector<Day> hardest_first_;
  std::vector<std::string> out_of_reach_;
  std::size_t orders_ = 0;
  double lines_per_working_hour_ = 0;
  /// Otherwise the shifts count from the file's first order, with which every replay must then begin.
  bool can_start_anywhere_ = true;
  bool is_flattered_ = false;
};

/// Returns how many of so many days may miss the promise.
inline std::size_t days_missed_allowed(double days_met, std::size_t days) {
  return DayRule{days_met}.late_allowed(days);
}

}  // namespace fishbone
