#pragma once

#include "sim/engine/empty_running.hpp"
#include "sim/engine/rack_returns.hpp"
#include "sim/engine/stations.hpp"

namespace fishbone {

/// An AGV's actor: it asks for tasks and carries them out.
class Driver {
 public:
  Driver(const Yard& yard, Vehicle& vehicle, NodeId start, Dispatcher& dispatcher, Stations& stations,
         RackReturns& returns, Seconds lift_time);

  /// Runs until the kernel ends it.
  [[noreturn]] void work();

 private:
  Task await_task();
  void charge(bool only_while_idle);
  void make_trip(const Task& task);
  void leave_slot_for(StationId station, NodeId slot);
  void drive_to_place(StationId station, NodeId slot);
  bool try_to_reach(StationId station, NodeId slot, bool may_drive_tentatively);
  SlotId claim_slot_after(StationId last);
  void change_station(StationId last, StationId next);
  StationId visit_stations(NodeId slot);

  Yard yard_;
  Vehicle& vehicle_;
  Dispatcher& dispatcher_;
  Stations& stations_;
  RackReturns& returns_;
  Seconds lift_time_;
  EmptyRunning empty_;
};

}  // namespace fishbone
