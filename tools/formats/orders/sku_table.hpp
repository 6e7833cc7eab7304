#pragma once

#include <memory>

#include "sim/warehouse/orders.hpp"
#include "tools/formats/byte_source.hpp"
#include "tools/formats/input_report.hpp"
#include "tools/formats/orders/size_columns.hpp"

namespace fishbone {

/// Opens the one file that `skus.file` names. Throws InputError.
std::unique_ptr<ByteSource> sku_table_bytes(const SkuTableSettings& settings);

/// Gives SKUs their bins, volumes, units a bin and pinned slots. Those that no order names join the
/// catalogue, unless `orders` excludes them. A SKU whose unit fits no bin gets 0 units a bin. Throws
/// InputError.
void apply_sku_table(std::unique_ptr<ByteSource> file, const SkuTableSettings& settings,
                     const OrderSettings& orders, OrderBook& book, InputReport& report,
                     const BinSettings& bins = {});

/// Looks for sizes in the first rows of the table. Throws InputError.
SizeProposal propose_sizes(const SkuTableSettings& settings);

}  // namespace fishbone
