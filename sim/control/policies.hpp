#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "sim/control/site_view.hpp"
#include "sim/warehouse/duration_of_stay.hpp"

// The four decisions of pooled mode. A policy lives for one replication and may keep state. Every span it
// chooses from has at least one entry, and it answers with an index into that span. Its site() gives the
// clock, the orders and their arrivals.
namespace fishbone {

/// What an order policy may ask about the floor.
class PoolView {
 public:
  virtual ~PoolView() = default;
  virtual const Order& order(OrderId order) const = 0;
  /// Returns whether a rack with the SKU is on its way to the station, or an open order there will call for
  /// one.
  virtual bool is_coming(SkuId sku, StationId station) const = 0;
};

class OrderPolicy : public SitePolicy {
 public:
  struct Choice {
    std::size_t order = 0;
    std::size_t station = 0;
  };

  virtual ~OrderPolicy() = default;
  /// Chooses which order to open at which station. `waiting` has the oldest order first. `stations` lists
  /// those with room, the emptiest first.
  virtual Choice choose(std::span<const OrderId> waiting, std::span<const StationId> stations,
                        const PoolView& pool) = 0;
};

/// A standing rack that could serve a waiting line of the station being supplied.
struct RackOption {
  RackId rack;
  /// This many lines wait for the rack's SKUs, counted over all stations.
  int lines = 0;
  /// This is the oldest order at the station that the rack serves.
  OrderId oldest;
  /// This is the length of the rack's trip to a station and back.
  Distance trip;
  /// The trip would serve this many lines, which is fewer than `lines` if racks make no further stops.
  int lines_served = 0;
  /// These are the times of the rack's trip to this station, without the stop there, and of the empty run to
  /// the rack. That is 0 while several AGVs are idle, as one is then chosen to suit the rack.
  Seconds own_trip{};
  Seconds fetching{};
};

class RackPolicy : public SitePolicy {
 public:
  virtual ~RackPolicy() = default;
  virtual std::size_t choose(std::span<const RackOption> racks) = 0;
};

struct IdleAgv {
  AgvId agv;
  Point at;
};

class AgvPolicy : public SitePolicy {
 public:
  virtual ~AgvPolicy() = default;
  /// Chooses the AGV that fetches the rack at `target`. `idle` starts with the one that has been idle
  /// longest.
  virtual std::size_t choose(std::span<const IdleAgv> idle, Point target) = 0;
};

/// A rack that leaves a station and needs a slot.
struct RackReturn {
  RackId rack;
  StationId last_station;
  /// This slot is always free. It is the one that the rack came from, unless another has returned there.
  SlotId held;
  /// This lists all slots, starting with the nearest to the last station.
  std::span<const SlotId> nearest_first;
  std::function<bool(SlotId)> is_free;
  /// This goes through the open and waiting orders, so call it only if you need it.
  std::function<RackDemand()> demand;
};

/// Chooses the slot for a rack, of which `is_free` must be true. Override one of the two functions.
class ReturnPolicy : public SitePolicy {
 public:
  virtual ~ReturnPolicy() = default;
  virtual SlotId choose_for(const RackReturn& rack) {
    return choose(rack.held, rack.nearest_first, rack.is_free);
  }
  /// This is enough for a policy that treats all racks alike.
  virtual SlotId choose(SlotId held, std::span<const SlotId> /*nearest_first*/,
                        const std::function<bool(SlotId)>& /*is_free*/) {
    return held;
  }
};

}  // namespace fishbone
