#pragma once

#include "tools/formats/tables/columns.hpp"

// The headers that shop and ERP systems and the main languages give to the columns of orders.
namespace fishbone {

ColumnSigns order_signs();
ColumnSigns sku_signs();
ColumnSigns quantity_signs();
ColumnSigns time_signs();
ColumnSigns time_of_day_signs();
ColumnSigns due_signs();
ColumnSigns slot_signs();

/// Whoever might number their orders apart, such as a customer or a shop.
const Stems& orderer_stems();
/// What tells the variants of an article apart, such as size and colour.
const Stems& variant_stems();

}  // namespace fishbone
