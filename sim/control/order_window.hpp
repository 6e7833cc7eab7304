#pragma once

#include <functional>
#include <set>
#include <span>
#include <vector>

#include "sim/warehouse/ids.hpp"
#include "sim/warehouse/units.hpp"

namespace fishbone {

/// Says which orders may be given a station. The k-th order to arrive may open only once the (k - size)-th
/// and all before it have opened. Up to `size` further orders are on offer if they are due before the oldest
/// that has not opened.
class OrderWindow {
 public:
  /// `on_entry` is called for each order as it comes on offer. `due` is empty where due times are not heeded.
  OrderWindow(std::size_t orders, std::size_t size, std::function<void(OrderId)> on_entry,
              std::function<Seconds(OrderId)> due = {})
      : size_(size), on_entry_(std::move(on_entry)), due_(std::move(due)), is_open_(orders) {}

  /// Returns the orders that have arrived, have no station yet and may open, the oldest first.
  std::span<const OrderId> on_offer() const { return on_offer_; }
  bool is_open(OrderId order) const { return is_open_[order]; }

  /// Records that the first `count` orders have arrived.
  void release(std::size_t count);
  /// Takes an order off the offer. It holds later ones back until it has opened.
  void take(OrderId order);
  void open(OrderId order);

 private:
  void extend_offer();
  void enter(OrderId order);

  std::size_t size_;
  std::function<void(OrderId)> on_entry_;
  std::function<Seconds(OrderId)> due_;
  std::size_t arrived_ = 0;
  std::size_t entered_ = 0;
  std::size_t first_unopened_ = 0;
  IdVector<OrderId, bool> is_open_;
  std::vector<OrderId> on_offer_;
  /// With due times, these are the orders that have arrived and have not entered, the most urgent first.
  std::set<std::pair<Seconds, OrderId>> outside_;
};

}  // namespace fishbone
