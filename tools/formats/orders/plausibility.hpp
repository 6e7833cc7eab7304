#pragma once

#include "sim/warehouse/orders.hpp"
#include "tools/formats/input_report.hpp"

namespace fishbone {

/// Warns of orders that no warehouse would have, with the column that is likely to be wrong. `report` has the
/// rows that were read and skipped.
void warn_of_implausible_orders(const OrderBook& book, InputReport& report);

}  // namespace fishbone
