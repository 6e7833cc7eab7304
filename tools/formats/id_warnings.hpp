#pragma once

#include "sim/warehouse/orders.hpp"
#include "tools/formats/input_report.hpp"

namespace fishbone {

/// Ids stay as written. This warns of those that were likely meant as one, or that a spreadsheet has spoiled.
void warn_of_doubtful_ids(const OrderBook& book, InputReport& report);

}  // namespace fishbone
