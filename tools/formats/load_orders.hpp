#pragma once

#include "sim/warehouse/orders.hpp"
#include "tools/formats/input_report.hpp"
#include "tools/formats/scenario.hpp"

namespace fishbone {

struct LoadedOrders {
  OrderBook book;
  InputReport report;
};

/// Reads or generates the orders, applies the SKU table, leaves out what is picked elsewhere and splits off
/// the holdout. Only generated orders depend on `seed`. Pinned slots are not checked against a floor. Throws
/// InputError.
LoadedOrders load_orders(const OrderSettings& settings, const SkuTableSettings& skus, std::uint64_t seed,
                         const BinSettings& bins = {});

/// Loads the orders of a scenario in the same way, and gives the SKUs the bins for any `stock.days_of_cover`.
/// An error also names the place where the key at fault was written.
LoadedOrders load_orders(const Scenario& scenario);

}  // namespace fishbone
