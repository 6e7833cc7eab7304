#pragma once

#include <memory>

#include "optimizer/forecast/driving.hpp"
#include "optimizer/forecast/site_state.hpp"
#include "sim/warehouse/duration_of_stay.hpp"

namespace fishbone::forecasting {

/// What the rules of a control mode work on. All of it must outlive them.
struct Scope {
  SiteState& site;
  const Distances& distances;
  const Driving& driving;
  const ForecastSettings& settings;
};

/// What pooled and planned mode do alike, with no clock. A mode adds its decisions, as docs/simulation.md and
/// docs/planned.md state them.
class Rules {
 public:
  explicit Rules(const Scope& scope) : scope_(scope), site_(scope.site), control_(scope.settings.control) {}
  virtual ~Rules() = default;

  /// Opens what it can of the first `arrived` orders. `present` is the rack that has just finished an order,
  /// if any has.
  void open_orders(std::size_t arrived, RackId present);
  /// Takes out the next rack and returns it, or returns an invalid id if none is to go. `lone_agv` is the
  /// slot of the idle AGV if there is just one.
  RackId start_trip(SlotId lone_agv);
  /// May add a stop to the trip of a rack that leaves its slot or the station `last`. `in_bays` are the racks
  /// that are at their next stops.
  virtual void add_stop(RackId /*rack*/, StationId /*last*/, std::span<const RackId> /*in_bays*/) {}

  /// The result is valid until the next call.
  RackDemand demand_for(RackId rack);

 protected:
  struct Fetch {
    RackId rack;
    StationId station;
  };
  /// Each station comes after how well it is supplied.
  using Supplies = std::span<const std::pair<double, StationId>>;

  /// Returns whether any order that has arrived may open.
  virtual bool has_order_to_open() = 0;
  /// Opens one order at one of the stations with room, which it may reorder.
  virtual void open_next(std::span<StationId> with_room, RackId present) = 0;
  /// Returns how well the station is supplied, or nothing if it wants no rack. The lowest is served first.
  virtual std::optional<double> supply_of(const SiteState::Station& station) const = 0;
  /// Returns a rack for one of the stations, which start with the worst supplied. If no rack can be fetched
  /// for that one, the rack's id is invalid.
  virtual Fetch choose_rack(Supplies stations, SlotId lone_agv) = 0;
  /// Fills in `waiting` and `of_waiting`.
  virtual void count_waiting(RackId rack, RackDemand& demand) const = 0;
  /// Gives the rack that is fetched for the station its calls.
  virtual void send(RackId rack, StationId station) { site_.send(rack, station); }

  /// Returns the loaded way from the rack's slot to the stops and back.
  Distance way(RackId rack, std::span<const StationId> stops) const;
  /// Returns the time of a trip to one station, without the stop there.
  Seconds own_trip(RackId rack, StationId station) const;
  /// Returns the time of the empty run to the rack, or 0 if `lone_agv` is invalid.
  Seconds fetching(RackId rack, SlotId lone_agv) const;

  Scope scope_;
  SiteState& site_;
  const ForecastControl& control_;
  std::size_t arrived_ = 0;

 private:
  // Scratch space.
  std::vector<StationId> with_room_;
  std::vector<std::pair<double, StationId>> by_supply_;
  std::vector<Point> wanted_racks_;
};

std::unique_ptr<Rules> pooled_rules(const Scope& scope);
std::unique_ptr<Rules> planned_rules(const Scope& scope);

}  // namespace fishbone::forecasting
