#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "tools/formats/input_settings.hpp"
#include "tools/formats/orders/status_column.hpp"
#include "tools/formats/tables/input_table.hpp"

namespace fishbone {

/// Applies `orders.keep`, and proposes one where a status or a channel shows rows that the site does not
/// pick.
class RowFilter {
 public:
  explicit RowFilter(const OrderSettings& settings);

  /// The tables of lines come before those of headers.
  void start_lines(const InputTable& table, const ColumnFinder::Columns& order_columns);
  void start_headers(const InputTable& table);
  /// Whether any row of the table that was last started can be left out.
  bool can_leave_out() const;
  /// Whether the table's current row, which belongs to `order`, is kept.
  bool keeps(const InputTable& table, std::string_view order);
  /// Throws SettingError for a column that a table lacks.
  void finish(InputReport& report) const;

 private:
  struct Kept {
    bool takes(std::string_view value);

    /// By their keys, the values as they are stated.
    std::map<std::string, std::string> values;
    std::set<std::string> keys_seen;
    bool is_in_lines = false;
    bool is_in_headers = false;
    /// Whether a table of lines lacks the column, and the message for that.
    bool is_lacking = false;
    std::string lack;
  };

  /// A column of the current table.
  struct Column {
    std::size_t index = 0;
    /// One of these two is null.
    Kept* kept = nullptr;
    StatusColumn* status = nullptr;
    /// It is filled on the first row of an order only.
    bool holds_for_order = false;
    /// Those of the row above.
    std::optional<std::string> value;
    bool passes = true;
  };

  void watch_statuses(const InputTable& table, bool is_headers);

  const OrderSettings& settings_;
  /// These two are by the names that a setting gives them.
  std::map<std::string, Kept> kept_;
  std::map<std::string, StatusColumn> statuses_;
  ColumnFinder::Header header_of_lines_;
  std::vector<Column> columns_;
  std::string order_above_;
};

}  // namespace fishbone
