#pragma once

#include "optimizer/forecast/forecast.hpp"

namespace fishbone::forecasting {

struct Refills {
  double count = 0;
  /// Lines that are larger than their bins take this many visits beyond their first.
  double further_parts = 0;
};

/// Counts the refills while the orders are served, starting from full bins. All of a SKU's lines are taken to
/// come from one of its racks.
Refills count_refills(const Slotting& slotting, const Catalogue& catalogue, std::span<const Order> orders,
                      const ForecastStock& stock);

}  // namespace fishbone::forecasting
