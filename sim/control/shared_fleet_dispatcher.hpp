#pragma once

#include "sim/control/idle_fleet.hpp"
#include "sim/control/policy_registry.hpp"
#include "sim/control/refill_queue.hpp"

namespace fishbone {

/// What pooled and planned mode do alike: any idle AGV fetches any rack, refills come first, and then the
/// station that is worst supplied gets a rack. A mode decides which orders open, how well a station is
/// supplied, and which rack comes.
class SharedFleetDispatcher : public Dispatcher {
 public:
  SharedFleetDispatcher(const DispatchScope& scope, Stock& stock, DispatchListener& listener,
                        const ControlSettings& control, const PolicyRegistry& policies);

  Task next_task(AgvId agv, Point at) final;
  void withdraw(AgvId agv) final;
  bool needs_an_agv() const final;

 protected:
  /// Returns how well the station is supplied, or nothing if it wants no rack. The lowest is served first.
  virtual std::optional<double> supply_of(StationId station) const = 0;
  /// Starts a pick trip for the station, or returns a wait if no rack can be fetched for it.
  virtual Task fetch_for(StationId station) = 0;
  virtual void on_refill_trip_started(RackId /*rack*/) {}
  void on_rack_returned(AgvId agv, RackId rack) override;

  /// Starts trips for as long as AGVs are idle and racks are wanted.
  void dispatch();
  /// Adds a line that no rack has been sent for.
  void add_waiting(const StationJob& line);
  bool can_fetch(RackId rack) const { return is_standing(rack) && !refills_.holds(rack); }
  bool is_coming(RackId rack, StationId station) const {
    return will_pass(rack, station) && will_stop(rack, station);
  }
  std::span<const IdleAgv> idle_agvs() const { return fleet_.idle(); }
  WaitingLines& waiting() { return waiting_; }
  const WaitingLines& waiting() const { return waiting_; }

 private:
  bool has_refill_to_start() const { return !refills_.empty() && has_room_for_refill(); }
  Task next_trip();

  WaitingLines waiting_;
  RefillQueue refills_;
  IdleFleet fleet_;
  // Scratch space.
  std::vector<std::pair<double, StationId>> by_supply_;
};

}  // namespace fishbone
