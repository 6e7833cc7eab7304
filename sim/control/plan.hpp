#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "sim/control/pace.hpp"
#include "sim/control/waiting_lines.hpp"

namespace fishbone {

/// SKUs that lie on exactly the same racks share a source. Without copies, a source is a rack.
using SourceId = Id<struct SourceTag>;

/// The lines of an order that have one source, and so can be picked in one visit.
struct Need {
  SourceId source;
  /// No rack has been sent for this many of the lines.
  int waiting = 0;
};

/// How near a station is to a visit from a source.
enum class Supply : std::uint8_t {
  kNone,
  kWanted,  ///< An order of the station waits for it.
  kComing,  ///< A rack is on its way to the station, or in its queue.
  kPresent  ///< The picker is at work on such a rack.
};

/// What planned control has settled so far: which racks each station waits for or will get, and how much work
/// that is. Policies may read it. It knows an order only once that has entered the window.
class Plan {
 public:
  /// `waiting` must outlive this object.
  Plan(const DispatchScope& scope, const WaitingLines& waiting, const Pace& pace);

  const Pace& pace() const { return pace_; }
  /// Returns the mean time of a trip to one station, over all racks and without the stop there.
  Seconds usual_trip() const { return usual_trip_; }

  const Order& order(OrderId order) const { return *orders_[order].order; }
  /// The result is valid until the next order enters the window.
  std::span<const Need> needs(OrderId order) const {
    return {needs_.data() + orders_[order].first_need, orders_[order].needs};
  }
  /// Returns for how many of the order's needs a rack has yet to be sent.
  int needs_waiting(OrderId order) const { return orders_[order].needs_waiting; }
  /// Returns how many orders have arrived from this one on, so that the newest has the age 1.
  std::size_t age(OrderId order) const { return arrived_ - order.index(); }
  /// Returns how many orders have been given a station since this one got its own or its last rack, for each
  /// of the site's places.
  double turns_unserved(OrderId order) const {
    return static_cast<double>(assigned_ - orders_[order].assigned_when_served) /
           (places_ * static_cast<double>(stations_.size()));
  }
  /// Returns how many orders have arrived that have no station yet.
  std::size_t orders_waiting() const { return arrived_ - assigned_; }
  bool has_backlog() const { return assigned_ < arrived_; }

  /// Returns how many orders in the window need the source and have no station yet.
  int demand(SourceId source) const { return demand_[source].orders; }
  /// Does the same for a rack. Copies share an order.
  double demand_for(RackId rack) const;
  Supply supply(SourceId source, StationId station) const { return stations_[station].reach[source].supply; }
  /// Returns how many stations wait for the source or will get it, for each of its racks, but at most 1.
  double contention(SourceId source) const {
    return std::min(1.0, static_cast<double>(demand_[source].stations) / demand_[source].racks);
  }
  /// Returns the share of all orders so far that have needed the rack. Copies share an order.
  double turnover(RackId rack) const { return needed_[rack] / std::max(entered_, 1.0); }
  std::span<const RackId> racks_of(SourceId source) const { return racks_of_[source]; }
  /// Returns how much longer the source's trip to this station is than its mean trip to any. It may be
  /// negative.
  Seconds remoteness(SourceId source, StationId station) const {
    return Seconds(stations_[station].reach[source].remoteness_s);
  }
  /// Returns the picker's time for all the lines left of the station's orders.
  Seconds work_left(StationId station) const { return stations_[station].left; }
  /// Returns the picker's time for the racks that have been sent to the station.
  Seconds work_due(StationId station) const { return stations_[station].due; }

  /// Returns the station's orders that have lines yet to be taken.
  std::span<const OrderId> orders_at(StationId station) const { return stations_[station].orders; }
  /// Returns the orders that may open, the oldest first.
  std::span<const OrderId> on_offer() const { return on_offer_ ? on_offer_() : std::span<const OrderId>(); }
  /// Returns how many orders a station works on at once.
  int places() const { return places_; }
  std::size_t stations() const { return stations_.size(); }

  /// Until this is called, no order is on offer and a station has one place.
  void set_offer(int places, std::function<std::span<const OrderId>()> on_offer) {
    places_ = places;
    on_offer_ = std::move(on_offer);
  }
  void orders_arrived(std::size_t count) { arrived_ = count; }
  void order_entered_window(OrderId id, const Order& order);
  /// This is for orders that enter in the order of their arrival.
  void order_entered_window(const Order& order) { order_entered_window(OrderId(orders_.size()), order); }
  void order_assigned(OrderId order, StationId station);
  void stop_added(RackId rack, StationId station);
  /// `units` may be fewer than the line has, and the rest then goes on waiting.
  void line_bound(const StationJob& line, double units);
  void item_taken(RackId rack, const StationJob& line);
  void all_items_taken(OrderId order, StationId station) { std::erase(stations_[station].orders, order); }
  void rack_served(RackId rack, StationId station);
  void rack_returned(RackId rack, SlotId slot);
  /// Adds work that serves no order, or with a negative time takes it off again.
  void add_work_due(StationId station, Seconds work) { stations_[station].due += work; }

 private:
  struct PlannedOrder {
    const Order* order = nullptr;
    /// Its needs are sorted by source.
    std::uint32_t first_need = 0;
    std::uint32_t needs = 0;
    int needs_waiting = 0;
    std::size_t assigned_when_served = 0;
  };
  struct Demand {
    std::int32_t orders = 0;
    std::int32_t stations = 0;
    std::int32_t racks = 0;
  };
  /// A search of the window reads only this of a source and a station, so it is kept apart from the counts.
  struct Reach {
    float remoteness_s = 0;
    Supply supply = Supply::kNone;
  };
  struct Calls {
    std::int32_t wanted = 0;
    std::int32_t coming = 0;
  };
  struct StationPlan {
    IdVector<SourceId, Reach> reach;
    IdVector<SourceId, Calls> calls;
    std::vector<OrderId> orders;
    Seconds left{};
    Seconds due{};
  };

  std::span<Need> needs_of(OrderId order) {
    return {needs_.data() + orders_[order].first_need, orders_[order].needs};
  }
  void measure_remoteness(SourceId source);
  void set_supply(StationPlan& plan, SourceId source, Supply supply);

  const Distances& distances_;
  Pace pace_;
  Seconds usual_trip_{};
  IdVector<RackId, SlotId> slots_;
  IdVector<SkuId, SourceId> source_of_;
  IdVector<SourceId, std::span<const RackId>> racks_of_;
  IdVector<RackId, std::vector<SourceId>> sources_on_;
  IdVector<SourceId, Demand> demand_;
  IdVector<RackId, double> needed_;
  std::vector<Need> needs_;
  IdVector<OrderId, PlannedOrder> orders_;
  IdVector<StationId, StationPlan> stations_;
  std::function<std::span<const OrderId>()> on_offer_;
  int places_ = 1;
  double entered_ = 0;
  std::size_t arrived_ = 0;
  std::size_t assigned_ = 0;
};

}  // namespace fishbone
