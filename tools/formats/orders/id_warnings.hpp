#pragma once

#include "sim/warehouse/orders.hpp"
#include "tools/formats/input_report.hpp"

namespace fishbone {

/// Whether a cell heads a row of totals.
bool is_total_label(std::string_view cell);

/// Ids stay as written. This warns of those that were likely meant as one, or that a spreadsheet has spoiled.
void warn_of_doubtful_ids(const OrderBook& book, InputReport& report);

/// Warns if a SKU is named like a row of totals.
void warn_of_total_row(const std::string& sku, InputReport& report);

}  // namespace fishbone
