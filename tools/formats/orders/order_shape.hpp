#pragma once

#include <string>
#include <vector>

#include "tools/formats/input_settings.hpp"
#include "tools/formats/tables/input_table.hpp"

// What the first rows of a table show about how its orders are written down.
namespace fishbone {

enum OrderRole {
  kOrderColumn,
  kOrderedSkuColumn,
  kQuantityColumn,
  kTimeColumn,
  kTimeOfDayColumn,
  kDueColumn
};

/// Its roles are those of OrderRole.
ColumnFinder line_columns(const OrderSettings& settings);

/// What so many rows show is taken to hold for further files with the same header.
inline constexpr std::size_t kRowsToTrust = 20;

/// A table has rows of about one width and no row wider than its header. Baskets have any width, and no gaps.
bool looks_like_baskets(const TableSample& sample);

/// Whether the order number is rather left out than repeated on the further lines of an order.
bool has_order_on_first_line_only(const InputTable& table);

/// Warnings that the order or the SKU may need a further column to tell it from others.
std::vector<std::string> doubts_about_keys(const InputTable& table, const ColumnFinder& finder);

}  // namespace fishbone
