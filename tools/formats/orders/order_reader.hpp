#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "tools/formats/orders/item_rows.hpp"
#include "tools/formats/orders/order_collector.hpp"
#include "tools/formats/orders/order_headers.hpp"
#include "tools/formats/orders/order_times.hpp"
#include "tools/formats/tables/number_column.hpp"

namespace fishbone {

/// Reads order files, of lines or of baskets, as one set of orders. Throws InputError.
class OrderReader {
 public:
  OrderReader(const OrderSettings& settings, InputReport& report);

  void read(std::unique_ptr<ByteSource> file);
  /// Gives the orders read so far the times in a table with a row an order.
  void read_headers(std::unique_ptr<ByteSource> file);
  /// The orders oldest first, ties and untimed ones in file order; there may be none. All are holdout.
  OrderBook finish();

 private:
  /// The order of the last row that named one.
  struct OrderAbove {
    /// By column of the key.
    std::vector<std::string> parts;
    std::string name;
  };

  void read_table(OpenTable table);
  bool holds_baskets(const TableSample& sample) const;
  void read_baskets(OpenTable table);
  void read_lines(OpenTable table);
  void read_line(const InputTable& table, std::string_view order_name, NumberColumn& quantities,
                 bool is_time_read);
  void clear_orders_not_kept(std::vector<Order>& orders);
  void read_line_of_order_above(const InputTable& table, OrderAbove& above, NumberColumn& quantities);
  void read_time(const InputTable& table);
  /// For a row that may be a fault in the export, unlike a return or an excluded SKU.
  void skip_incomplete(const std::string& missing, const CountedRows& rows);

  const OrderSettings& settings_;
  InputReport& report_;
  ColumnFinder columns_;
  /// That of the last table whose columns were told from enough rows.
  std::optional<TableHead> known_head_;
  /// The headers of the order column in the lines.
  std::vector<std::string> order_headers_;
  OrderCollector collector_;
  OrderTimes times_;
  OrderLineTables line_tables_;
  RowFilter filter_;
  /// By order, if the headers files filter them.
  std::vector<HeaderVerdict> verdicts_;
  std::size_t baskets_ = 0;
  bool has_lines_ = false;
  std::size_t lines_of_order_above_ = 0;
  /// These two are of the table being read.
  std::size_t orders_before_table_ = 0;
  std::size_t lines_of_earlier_tables_ = 0;
  /// By what is missing.
  std::map<std::string, std::string> first_incomplete_;
};

}  // namespace fishbone
