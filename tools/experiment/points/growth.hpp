#pragma once

#include <span>
#include <vector>

#include "sim/warehouse/orders.hpp"

namespace fishbone {

struct GrownOrders {
  std::vector<Order> orders;
  /// This many of them take the place of the history.
  std::size_t history_count = 0;
};

/// Returns `growth` times the orders, which must be in the order of their times. Below 1 it leaves some out.
///
/// A further order has the hour, the lead time, the number of lines and the quantities of one of the given
/// ones, which are taken evenly. Its SKUs are runs of lines from other orders of that day, so the day keeps
/// its best sellers and what sells together. It never has just the SKUs of such an order, as twins would
/// share every rack. Throws SettingError if there would be too many.
GrownOrders grow_orders(std::span<const Order> orders, std::size_t history_count, double growth);

}  // namespace fishbone
