#pragma once

#include "sim/warehouse/orders.hpp"
#include "tools/formats/input_report.hpp"

// Lines that no rack serves are left out and counted. An order that has no other goes too.
namespace fishbone {

/// A SKU that has no other lines leaves the catalogue, so ids change. Throws SettingError if no order is
/// left.
void leave_out_bulk_lines(OrderBook& book, double most_units, InputReport& report);

/// Leaves out the SKUs that have 0 units a bin, so ids change. Throws SettingError if no order is left.
void leave_out_units_that_fit_no_bin(OrderBook& book, InputReport& report);

}  // namespace fishbone
