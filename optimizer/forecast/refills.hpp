#pragma once

#include "optimizer/forecast.hpp"

namespace fishbone::forecasting {

/// Returns how often a SKU must be refilled while the orders are served, starting from full bins. All of a
/// SKU's lines are taken to come from one of its racks.
double count_refills(const Slotting& slotting, std::size_t sku_count, std::span<const Order> orders,
                     const ForecastStock& stock);

}  // namespace fishbone::forecasting
