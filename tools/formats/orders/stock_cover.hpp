#pragma once

#include <optional>

#include "tools/formats/input_report.hpp"
#include "tools/formats/scenario.hpp"

namespace fishbone {

/// All the settings that the SKUs' bins depend on, beside their own units a bin.
struct StockCover {
  double days = 1;
  double growth = 1;
  double usual_units_per_bin = 100;
  /// This is the demand of a calendar day, before growth, if the orders have no times to tell it.
  double orders_a_day = 0;
  int bins_a_rack = 1;
};

/// Returns nothing unless the scenario states `stock.days_of_cover`.
std::optional<StockCover> stock_cover_of(const Scenario& scenario);

/// Gives each SKU its stock and the bins that hold it, and tells `report`. The stock of all SKUs together
/// lasts through the busiest stretch of days, and each has the share of it that it has of the history's
/// units. Throws SettingError if that is over a limit.
void size_stock(OrderBook& book, const StockCover& cover, InputReport& report);

}  // namespace fishbone
