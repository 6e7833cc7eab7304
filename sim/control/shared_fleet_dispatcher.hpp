#pragma once

#include "sim/control/idle_fleet.hpp"
#include "sim/control/pace.hpp"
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
  RackDemand demand_for(RackId rack) final;

 protected:
  /// Returns how well the station is supplied, or nothing if it wants no rack. The lowest is served first.
  virtual std::optional<double> supply_of(StationId station) const = 0;
  /// Starts a pick trip for the station, or returns a wait if no rack can be fetched for it.
  virtual Task fetch_for(StationId station) = 0;
  /// Fills in `open`, `waiting` and `of_waiting`.
  virtual void count_orders(RackId /*rack*/, RackDemand& /*demand*/) const {}
  virtual void on_refill_trip_started(RackId /*rack*/) {}
  void on_rack_returned(AgvId agv, RackId rack) override;

  /// Starts trips for as long as AGVs are idle and racks are wanted.
  void dispatch();
  /// Returns up to `count` of the stations that have yet to be asked in fetch_for(), each after its supply.
  std::span<const std::pair<double, StationId>> next_worst_supplied(std::size_t count);
  /// Adds a line that no rack has been sent for.
  void add_waiting(const StationJob& line);
  bool can_fetch(RackId rack) const { return is_standing(rack) && !refills_.holds(rack); }
  bool is_coming(RackId rack, StationId station) const {
    return will_pass(rack, station) && will_stop(rack, station);
  }
  std::span<const IdleAgv> idle_agvs() const { return fleet_.idle(); }
  /// Returns the loaded way from the rack's slot to the station and back.
  Distance way_of(RackId rack, StationId station) const {
    return scope().distances.trip(slot_of(rack), {&station, 1}).total();
  }
  /// Returns the time of the empty run to a standing rack. It is 0 while several AGVs are idle, as one is
  /// then chosen to suit the rack.
  Seconds fetching(RackId rack, const Pace& pace) const {
    const std::span<const IdleAgv> idle = idle_agvs();
    return Seconds(idle.size() == 1 ? rectilinear_metres(idle[0].at, place_of(rack)) / pace.empty_mps : 0);
  }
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
  std::vector<std::pair<double, StationId>> next_worst_;
  std::vector<Point> wanted_racks_;
};

}  // namespace fishbone
