#pragma once

#include <functional>
#include <span>
#include <vector>

#include "sim/warehouse/ids.hpp"

namespace fishbone {

/// Says which orders may be given a station. The k-th order to arrive may open only once the (k - size)-th
/// and all before it have opened.
class OrderWindow {
 public:
  /// `on_entry` is called for each order as it comes on offer, in the order of arrival.
  OrderWindow(std::size_t orders, std::size_t size, std::function<void(OrderId)> on_entry)
      : size_(size), on_entry_(std::move(on_entry)), is_open_(orders) {}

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

  std::size_t size_;
  std::function<void(OrderId)> on_entry_;
  std::size_t arrived_ = 0;
  std::size_t entered_ = 0;
  std::size_t first_unopened_ = 0;
  IdVector<OrderId, bool> is_open_;
  std::vector<OrderId> on_offer_;
};

}  // namespace fishbone
