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
  /// Whether a rack with the SKU is on its way to the station, or an open order there will call for one.
  virtual bool is_coming(SkuId sku, StationId station) const = 0;
};

class OrderPolicy {
 public:
  struct Choice {
    std::size_t order = 0;
    std::size_t station = 0;
  };

  virtual ~OrderPolicy() = default;
  /// Which order to open where. `waiting` is oldest first; `stations` have room, the emptiest first.
  virtual Choice choose(std::span<const OrderId> waiting, std::span<const StationId> stations,
                        const PoolView& pool) = 0;
};

/// A standing rack that could serve a waiting line of the station being supplied.
struct RackOption {
  RackId rack;
  /// Waiting lines for its SKUs, at all stations.
  int lines = 0;
  /// The oldest order at this station that it serves.
  OrderId oldest;
  /// Of a trip to a station and back.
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
  /// Which AGV fetches the rack at `target`. `idle` has the longest idle first.
  virtual std::size_t choose(std::span<const IdleAgv> idle, Point target) = 0;
};

class ReturnPolicy {
 public:
  virtual ~ReturnPolicy() = default;
  /// The slot for a rack that leaves its last station; it must be one that `is_free`. `held` always is: it
  /// is the slot the rack came from, unless another rack has returned there. `nearest_first` has all slots.
  virtual SlotId choose(SlotId held, std::span<const SlotId> nearest_first,
                        const std::function<bool(SlotId)>& is_free) = 0;
};

}  // namespace fishbone
