#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "sim/warehouse/orders.hpp"

// The four decisions of pooled mode. A policy lives for one replication and may keep state. Every span it
// chooses from has at least one entry, and it answers with an index into that span.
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

class OrderPolicy {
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
};

class RackPolicy {
 public:
  virtual ~RackPolicy() = default;
  virtual std::size_t choose(std::span<const RackOption> racks) = 0;
};

struct IdleAgv {
  AgvId agv;
  Point at;
};

class AgvPolicy {
 public:
  virtual ~AgvPolicy() = default;
  /// Chooses the AGV that fetches the rack at `target`. `idle` starts with the one that has been idle
  /// longest.
  virtual std::size_t choose(std::span<const IdleAgv> idle, Point target) = 0;
};

class ReturnPolicy {
 public:
  virtual ~ReturnPolicy() = default;
  /// Chooses the slot for a rack that leaves its last station; `is_free` must be true of it. `held` is always
  /// free: it is the slot the rack came from, unless another rack has returned there. `nearest_first` lists
  /// all slots, starting with the nearest to that station.
  virtual SlotId choose(SlotId held, std::span<const SlotId> nearest_first,
                        const std::function<bool(SlotId)>& is_free) = 0;
};

}  // namespace fishbone
