#pragma once

#include <map>
#include <memory>
#include <string>

#include "tools/formats/orders/order_collector.hpp"
#include "tools/formats/orders/order_times.hpp"
#include "tools/formats/tables/number_column.hpp"

namespace fishbone {

/// Reads order files, of lines or of baskets, as one set of orders. Throws InputError.
class OrderReader {
 public:
  OrderReader(const OrderSettings& settings, InputReport& report);

  void read(std::unique_ptr<ByteSource> file);
  /// The orders oldest first, ties and untimed ones in file order; there may be none. All are holdout.
  OrderBook finish();

 private:
  bool holds_baskets(const TableSample& sample) const;
  void read_baskets(OpenTable table);
  void read_lines(OpenTable table);
  void read_line(const InputTable& table, NumberColumn& quantities);
  /// For a row that may be a fault in the export, unlike a return or an excluded SKU.
  void skip_incomplete(const std::string& missing, const CountedRows& rows);

  const OrderSettings& settings_;
  InputReport& report_;
  ColumnFinder columns_;
  OrderCollector collector_;
  OrderTimes times_;
  std::size_t baskets_ = 0;
  bool has_lines_ = false;
  /// By what is missing.
  std::map<std::string, std::string> first_incomplete_;
};

}  // namespace fishbone
