#pragma once

#include "sim/warehouse/orders.hpp"
#include "tools/formats/input_report.hpp"
#include "tools/formats/scenario.hpp"

namespace fishbone {

struct LoadedOrders {
  OrderBook book;
  InputReport report;
};

/// Reads or generates the orders, applies the SKU table and splits off the holdout. The result depends on
/// `orders`, `skus` and, for generated orders, `seed` alone. Pinned slots are not checked against a floor.
/// Throws InputError, already located.
LoadedOrders load_orders(const Scenario& scenario);

}  // namespace fishbone
