#pragma once

#include <deque>
#include <string_view>

#include "sim/warehouse/orders.hpp"
#include "tools/formats/orders/name_index.hpp"
#include "tools/formats/orders/sku_rules.hpp"
#include "tools/formats/tables/input_table.hpp"

namespace fishbone {

/// Gathers order lines, in any sequence, into orders.
class OrderCollector {
 public:
  OrderCollector(SkuCase sku_case, const std::string& exclude_skus)
      : sku_case_(sku_case), filter_(exclude_skus) {}

  /// Says what sku() and order() will be asked next, so that other work can hide the wait for memory.
  void expect(std::string_view order, std::string_view sku) const {
    orders_.prefetch(order);
    spellings_.prefetch(sku);
  }
  /// A passing id for the SKU that a cell names; not valid if it is excluded.
  SkuId sku(std::string_view cell, const CountedRows& rows);
  OrderId order(std::string_view name);
  std::size_t orders() const { return orders_.size(); }
  /// Not valid unless order() has been asked for it.
  OrderId known_order(std::string_view name) const;
  /// Returns the quantity as kept, at an address that holds until finish().
  double& add_line(OrderId order, SkuId sku, double quantity);

  /// The orders by id, untimed, with repeated lines merged and counted in `report`.
  OrderBook finish(InputReport& report);

 private:
  struct Line {
    OrderId order;
    SkuId sku;
    double quantity;
  };

  SkuCase sku_case_;
  SkuFilter filter_;
  /// Case and exclusion are worked out once for each spelling.
  NameIndex spellings_;
  std::vector<SkuId> sku_of_spelling_;
  NameIndex codes_;
  NameIndex orders_;
  std::deque<Line> lines_;
};

}  // namespace fishbone
