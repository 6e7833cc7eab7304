#pragma once

#include <memory>

#include "optimizer/forecast/driving.hpp"
#include "optimizer/forecast/site_state.hpp"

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

 protected:
  /// Returns whether any order that has arrived may open.
  virtual bool has_order_to_open() = 0;
  /// Opens one order at one of the stations with room, which it may reorder.
  virtual void open_next(std::span<StationId> with_room, RackId present) = 0;
  /// Returns how well the station is supplied, or nothing if it wants no rack. The lowest is served first.
  virtual std::optional<double> supply_of(const SiteState::Station& station) const = 0;
  /// Returns the rack to fetch for the station, or an invalid id.
  virtual RackId choose_rack(StationId station, SlotId lone_agv) = 0;
  /// Gives the rack that is fetched for the station its calls.
  virtual void send(RackId rack, StationId station) { site_.send(rack, station); }

  Scope scope_;
  SiteState& site_;
  const ForecastControl& control_;
  std::size_t arrived_ = 0;

 private:
  // Scratch space.
  std::vector<StationId> with_room_;
  std::vector<std::pair<double, StationId>> by_supply_;
};

std::unique_ptr<Rules> pooled_rules(const Scope& scope);
std::unique_ptr<Rules> planned_rules(const Scope& scope);

}  // namespace fishbone::forecasting
