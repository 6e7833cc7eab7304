#pragma once

#include <memory>

#include "optimizer/forecast/books.hpp"
#include "optimizer/forecast/driving.hpp"

namespace fishbone::forecasting {

/// What the rules of a control mode work on. All of it must outlive them.
struct Scope {
  Books& books;
  const Distances& distances;
  const Driving& driving;
  const ForecastSettings& settings;
};

/// The decisions of a control mode, as docs/simulation.md states them and with no clock.
class Rules {
 public:
  virtual ~Rules() = default;
  /// Opens what it can of the first `arrived` orders. `present` is the rack that has just finished an order,
  /// if any has.
  virtual void open_orders(std::size_t arrived, RackId present) = 0;
  /// Takes out the next rack and returns it, or returns an invalid id if none is to go. `lone_agv` is the
  /// slot of the idle AGV if there is just one.
  virtual RackId start_trip(SlotId lone_agv) = 0;
  /// May add a stop to the trip of a rack that leaves its slot or the station `last`. `in_bays` are the racks
  /// that are at their next stops.
  virtual void add_stop(RackId /*rack*/, StationId /*last*/, std::span<const RackId> /*in_bays*/) {}
};

std::unique_ptr<Rules> pooled_rules(const Scope& scope);
std::unique_ptr<Rules> planned_rules(const Scope& scope);

}  // namespace fishbone::forecasting
