#pragma once

#include <deque>

#include "sim/stats/result.hpp"
#include "sim/stats/window.hpp"
#include "sim/warehouse/shifts.hpp"

namespace fishbone {

/// Observes the stations. Events come in time order.
class StationStats {
 public:
  StationStats(std::size_t stations, Window window, const ShiftCalendar& shifts);

  void order_opened(StationId station, Seconds now);
  void order_closed(StationId station, Seconds now);
  /// `due` is when the rack would reach the pick place of an empty bay.
  void rack_queued(StationId station, Seconds due) { stations_[station].queue.push_back(due); }
  /// For the rack that was queued first.
  void visit_began(StationId station, Seconds now);
  /// `lines` is 0 for a refill.
  void visit_ended(StationId station, Seconds now, int lines);
  void line_picked(Seconds now);

  /// Adds the measures and the stations' use over time.
  void report(Seconds end, ReplicationResult& result);

 private:
  struct Watch {
    Seconds since{};
    int open_orders = 0;
    bool serving = false;
    std::deque<Seconds> queue;
    /// Work in each `step_` of the run.
    std::vector<Seconds> work;
  };

  void catch_up(Watch& watch, Seconds now);
  void add_to_series(Watch& watch, Seconds from, Seconds to);
  void widen_steps_to_hold(Seconds time);

  Window window_;
  const ShiftCalendar& shifts_;
  IdVector<StationId, Watch> stations_;
  Seconds step_{15};
  double all_lines_ = 0;
  double all_visits_ = 0;
  // Within the window:
  Seconds busy_{};
  Seconds starved_{};
  Seconds queued_{};
  Seconds waits_{};
  double waits_counted_ = 0;
  double lines_ = 0;
  double visits_ = 0;
  double lines_of_visits_ = 0;
  std::ptrdiff_t longest_queue_ = 0;
};

}  // namespace fishbone
