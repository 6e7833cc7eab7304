#pragma once

#include <deque>
#include <memory>

#include "sim/engine/bay.hpp"
#include "sim/engine/picker.hpp"

namespace fishbone {

/// The bays and pickers, and a rack's way through them.
class Stations {
 public:
  /// Adds the pickers to the kernel.
  Stations(const Floor& floor, const SimulationSettings& settings, Kernel& kernel, Dispatcher& dispatcher,
           StationStats& stats, const Picker::JobTimer& timer);

  Bay& bay(StationId station) { return *bays_[station]; }
  /// Takes a vehicle that is on its way to the entry through the bay, and returns when it stands on the last
  /// place. Call it from the AGV's actor.
  void pass_through(StationId station, Vehicle& vehicle);
  /// Waits for a place at `next` for a vehicle on the last place of the bay of `last`. It returns false at
  /// once if racks would then wait for each other in a circle.
  bool admit_from_bay(StationId last, StationId next, Vehicle& vehicle);

  /// Lets racks set off for a bay before their place in it is certain, by the visits that `timer` expects.
  void expect_racks_by(VisitTimer timer) { visit_timer_ = std::move(timer); }
  /// Returns that timer, which is empty if racks must wait for their places.
  const VisitTimer& visit_timer() const { return visit_timer_; }
  void count_turn_back() { stats_.rack_turned_back(); }

 private:
  Kernel& kernel_;
  Dispatcher& dispatcher_;
  StationStats& stats_;
  VisitTimer visit_timer_;
  IdVector<StationId, std::unique_ptr<Bay>> bays_;
  /// The rack on the last place of each bay waits for a place at this station, if it is valid.
  IdVector<StationId, StationId> waits_for_;
  std::deque<Picker> pickers_;
};

}  // namespace fishbone
