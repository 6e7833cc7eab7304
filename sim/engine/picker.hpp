#pragma once

#include <deque>
#include <functional>

#include "sim/engine/kernel.hpp"
#include "sim/engine/vehicle.hpp"
#include "sim/stats/station_stats.hpp"

namespace fishbone {

/// A station's actor: it works through the racks on its pick place, first come first served.
class Picker {
 public:
  /// Returns the time at which the step of a job that begins now will be done.
  using JobTimer = std::function<Seconds(const StationJob& job, Seconds now)>;

  /// The picker adds itself to the kernel, so it must stay at the address where it is made.
  Picker(StationId station, Kernel& kernel, Dispatcher& dispatcher, StationStats& stats, JobTimer timer);
  Picker(const Picker&) = delete;
  Picker& operator=(const Picker&) = delete;

  /// Returns when the picker no longer needs the vehicle's rack. Call it from the AGV's actor.
  void be_served(Vehicle& vehicle);

 private:
  [[noreturn]] void work();
  void serve(Vehicle& vehicle);
  void dismiss_rack();

  StationId station_;
  Kernel& kernel_;
  Dispatcher& dispatcher_;
  StationStats& stats_;
  JobTimer timer_;
  ActorId self_;
  std::deque<Vehicle*> queue_;
  std::size_t served_ = 0;
  Seconds visit_start_{};
};

}  // namespace fishbone
