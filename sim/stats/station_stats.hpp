#pragma once

#include <deque>

#include "sim/stats/result.hpp"
#include "sim/stats/window.hpp"
#include "sim/warehouse/shifts.hpp"

namespace fishbone {

/// Observes the stations. Events must be reported in time order.
class StationStats {
 public:
  StationStats(std::size_t stations, Window window, const ShiftCalendar& shifts);
  /// The ids of the refill stations follow the others. Only the time that they are busy is measured.
  StationStats(std::size_t stations, std::size_t refill_stations, Window window, const ShiftCalendar& shifts);

  void order_opened(StationId station, Seconds now);
  void order_closed(StationId station, Seconds now);
  /// Records that a rack joins the queue. `due` is when it would reach the pick place if the bay were empty.
  void rack_queued(StationId station, Seconds due) {
    if (!is_for_refills(station)) stations_[station].queue.push_back(due);
  }
  /// Records that the picker starts on the rack that was queued first. The queue must not be empty.
  void visit_began(StationId station, Seconds now);
  /// Records the end of a visit in which `lines` lines were picked. For a refill, `lines` is 0.
  void visit_ended(StationId station, Seconds now, int lines);
  void line_picked(Seconds now);
  /// Counts the units of a line, or of a part of one.
  void units_picked(double units, Seconds now);
  /// Records that units were picked which do not end their line.
  void part_picked(StationId station);
  /// Records that a picker had the rack from `from` until `to`.
  void rack_held(RackId rack, Seconds from, Seconds to);
  void rack_turned_back() { ++turned_back_; }

  /// Returns the time at which the last visit ended.
  Seconds end() const { return end_; }
  /// Adds the times counted so far to `checkpoint`.
  void add_to(Checkpoint& checkpoint) const;
  /// Adds the stations' measures and their use over time to `result`.
  void report(Seconds end, ReplicationResult& result);

 private:
  struct Watch {
    Seconds since{};
    int open_orders = 0;
    bool serving = false;
    bool has_picked_a_part = false;
    std::deque<Seconds> queue;
    /// Work in each `step_` of the run.
    std::vector<Seconds> work;
  };

  bool is_for_refills(StationId station) const { return station.index() >= stations_.size(); }
  Seconds& refill_began(StationId station) { return refills_began_[station.index() - stations_.size()]; }
  void catch_up(Watch& watch, Seconds now);
  void add_to_series(Watch& watch, Seconds from, Seconds to);
  void widen_steps_to_hold(Seconds time);

  Window window_;
  const ShiftCalendar& shifts_;
  IdVector<StationId, Watch> stations_;
  std::vector<Seconds> refills_began_;
  Seconds step_{15};
  Seconds end_{};
  double all_lines_ = 0;
  double all_visits_ = 0;
  double turned_back_ = 0;
  double parts_ = 0;
  // Within the window:
  Seconds busy_{};
  Seconds refilling_{};
  IdVector<RackId, Seconds> held_;
  Seconds longest_held_{};
  Seconds starved_{};
  Seconds queued_{};
  Seconds queued_on_shift_{};
  Seconds waits_{};
  double waits_counted_ = 0;
  double lines_ = 0;
  double units_ = 0;
  double visits_ = 0;
  double lines_of_visits_ = 0;
  std::ptrdiff_t longest_queue_ = 0;
};

}  // namespace fishbone
