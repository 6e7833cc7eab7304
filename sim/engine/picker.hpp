#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "sim/engine/kernel.hpp"
#include "sim/engine/vehicle.hpp"
#include "sim/stats/station_stats.hpp"

namespace fishbone {

/// Works through the racks on a station's pick place, first come first served. While a rack is there, its
/// AGV's actor does the work, which saves waking another. The station's own actor puts away an item whose
/// rack has left.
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
  struct LastPut {
    StationJob line;
    bool ends_line = false;
    Seconds done{};
  };

  [[noreturn]] void work();
  void serve(Vehicle& vehicle);
  void put_away(StationJob line, bool ends_line);
  void dismiss_rack();
  void end_visit();

  StationId station_;
  Kernel& kernel_;
  Dispatcher& dispatcher_;
  StationStats& stats_;
  JobTimer timer_;
  ActorId self_;
  std::deque<Vehicle*> queue_;
  Seconds visit_start_{};
  int lines_of_visit_ = 0;
  std::optional<LastPut> last_put_;
};

}  // namespace fishbone
