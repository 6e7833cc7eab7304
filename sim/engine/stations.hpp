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

 private:
  Kernel& kernel_;
  StationStats& stats_;
  IdVector<StationId, std::unique_ptr<Bay>> bays_;
  std::deque<Picker> pickers_;
};

}  // namespace fishbone
