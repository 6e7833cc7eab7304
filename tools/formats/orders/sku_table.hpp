#pragma once

#include <memory>

#include "sim/warehouse/orders.hpp"
#include "tools/formats/byte_source.hpp"
#include "tools/formats/input_report.hpp"
#include "tools/formats/input_settings.hpp"

namespace fishbone {

/// Gives SKUs their bins, volumes and pinned slots. Those that no order names join the catalogue, unless
/// `orders` excludes them. Throws InputError.
void apply_sku_table(std::unique_ptr<ByteSource> file, const SkuTableSettings& settings,
                     const OrderSettings& orders, OrderBook& book, InputReport& report);

}  // namespace fishbone
