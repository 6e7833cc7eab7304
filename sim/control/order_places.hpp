#pragma once

#include <functional>
#include <vector>

#include "sim/warehouse/ids.hpp"

namespace fishbone {

/// The places for open orders at one station. It lets orders be given to the station before they open, but
/// only so that each is sure of a place when its first line is begun.
///
/// An order holds a place until its last item is taken. Its successor opens once that item is put away. An
/// order that one rack serves in one go can also be called ahead: all such orders share one place, which each
/// needs only while it is picked.
class OrderPlaces {
 public:
  /// `on_open` is called for each order as it opens, and must not call back.
  OrderPlaces(int places, std::function<void(OrderId)> on_open)
      : places_(places), on_open_(std::move(on_open)) {}

  /// Returns how many more orders could be given places of their own.
  int free() const { return places_ - held_ - (ahead_.empty() ? 0 : 1); }
  bool may_call_ahead() const { return held_ < places_; }
  /// Returns the order that was called ahead first, or an invalid id if there is none.
  OrderId first_ahead() const { return ahead_.empty() ? OrderId() : ahead_.front(); }

  /// Gives a free place to an order, which may be one that was called ahead.
  void give(OrderId order);
  void call_ahead(OrderId order) { ahead_.push_back(order); }
  /// Opens an order that was called ahead, as its first line is begun.
  void open(OrderId order);
  void last_item_taken(OrderId order);
  void last_item_put();

 private:
  int places_;
  std::function<void(OrderId)> on_open_;
  int held_ = 0;
  int open_ = 0;
  OrderId successor_;
  std::vector<OrderId> ahead_;
};

}  // namespace fishbone
