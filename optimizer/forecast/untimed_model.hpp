#pragma once

#include <deque>

#include "optimizer/forecast/rules.hpp"
#include "optimizer/forecast/time_model.hpp"

namespace fishbone::forecasting {

/// The untimed model. Racks that are out stand in line, and in each turn one of them makes its next stop. No
/// trip has a time of its own: the queueing network only says how many are in bays and on their way back.
class UntimedModel {
 public:
  /// All arguments must outlive this object.
  UntimedModel(const Scope& scope, const Slotting& slotting, Rules& rules, TimeModel& time);

  /// Serves the orders. Far past the end of the rate's span it stops, and scales the totals up. Call it once.
  Forecast run();

 private:
  struct Return {
    RackId rack;
    SlotId slot;
  };

  std::size_t at_work() const { return bound_.size() + returning_.size(); }
  /// Rounds a mean to a whole number, up or down so that successive turns keep the mean.
  std::size_t rounded(double mean) const { return static_cast<std::size_t>(mean + dither_); }
  std::span<const RackId> in_bays() const;
  bool has_seen_enough() const;
  void note_done_by(Seconds time, Seconds block_start, std::size_t& done) const;
  void count_rates();
  void extrapolate();

  void admit_orders();
  void start_trips();
  void end_trips();
  Seconds work_before(RackId rack) const {
    return std::max(worked_[site_.rack(rack).next], worked_on_[rack]);
  }
  RackId take_next_in_turn();
  void make_stop(RackId rack);
  SlotId take_empty_slot(RackId rack, StationId last);
  void send_back(RackId rack, StationId last);

  Scope scope_;
  SiteState& site_;
  Rules& rules_;
  TimeModel& time_;
  /// The slots in which idle AGVs stand, starting with the one that has been idle longest.
  std::vector<SlotId> idle_;
  /// These are kept only if racks may return to any.
  std::vector<SlotId> empty_slots_;
  /// Racks with a stop to make, starting with those nearest to it.
  std::vector<RackId> bound_;
  std::deque<Return> returning_;
  /// These grow by the work that each station does and each rack takes, which shares the turns out fairly.
  IdVector<StationId, Seconds> worked_;
  IdVector<RackId, Seconds> worked_on_;
  std::optional<DurationOfStay> storage_;
  std::size_t arrived_ = 0;
  std::size_t done_ = 0;
  std::size_t lines_served_ = 0;
  /// This is `done_` after each visit of the time model's latest block.
  std::vector<std::size_t> done_in_block_;
  std::size_t done_by_span_start_ = 0;
  std::size_t done_by_span_end_ = 0;
  double dither_ = 0;
  Forecast counts_;
};

}  // namespace fishbone::forecasting
