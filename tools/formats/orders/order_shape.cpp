#include "tools/formats/orders/order_shape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "tools/formats/orders/column_signs.hpp"
#include "tools/formats/orders/due_column.hpp"
#include "tools/formats/orders/id_warnings.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

using Columns = ColumnFinder::Columns;

/// Whether the order numbers start at 0 or 1 again each time that `column` changes, and count up from there.
bool restarts_with(const SampleColumns& sample, std::size_t order, std::size_t column) {
  std::size_t restarts = 0;
  const SampleRow* above = nullptr;
  for (const SampleRow& row : sample.rows()) {
    if (!is_all_digits(row[order])) continue;
    const auto size = [&](const SampleRow& one) { return std::pair(one[order].size(), one[order]); };
    if (above != nullptr && row[column] != (*above)[column]) {
      if (row[order].find_first_not_of('0') < row[order].size() - 1 || row[order].back() > '1') return false;
      restarts += size(row) < size(*above) ? 1 : 0;
    } else if (above != nullptr && size(row) < size(*above)) {
      return false;
    }
    above = &row;
  }
  return restarts >= 2;
}

/// Whether next to every row would be an order of its own, as with a picker's name.
bool splits_into_lines(const SampleColumns& sample, std::size_t order, std::size_t column) {
  std::set<std::string> pairs;
  for (const SampleRow& row : sample.rows()) pairs.insert(sample_key(row, {order, column}));
  return 4 * pairs.size() > 3 * sample.rows().size();
}

std::string key_setting(const TableHead& head, const Columns& columns) {
  std::vector<std::string> names;
  for (const std::size_t column : columns) names.push_back(column_setting(head.header, column));
  return "[" + joined(names) + "]";
}

std::string doubt_about_orders(const TableHead& head, const SampleColumns& sample) {
  const Columns& order = head.found.columns[kOrderColumn];
  const Columns& sku = head.found.columns[kOrderedSkuColumn];
  if (order.size() > 1) return "";
  for (std::size_t column = 0; column < head.header.size(); ++column) {
    if (column == order[0] || std::ranges::find(sku, column) != sku.end()) continue;
    const bool may_number_apart =
        orderer_stems().are_in(header_key(head.header[column])) && sample[column].may_be_id();
    if (!may_number_apart && !restarts_with(sample, order[0], column)) continue;
    if (may_number_apart && splits_into_lines(sample, order[0], column) &&
        !restarts_with(sample, order[0], column))
      continue;
    if (4 * sample.keys_split_by(order, column) <= sample[order[0]].distinct) continue;
    return fmt::format(
        "One order number stands with several values of {}, and such rows count as one order. If the numbers "
        "start again for each of those, set orders.columns.order to {}.",
        column_with_examples(head.header, sample, column), key_setting(head, {column, order[0]}));
  }
  return "";
}

std::string doubt_about_variants(const TableHead& head, const SampleColumns& sample) {
  Columns key = head.found.columns[kOrderedSkuColumn];
  std::vector<std::string> names;
  for (std::size_t column = 0; column < head.header.size(); ++column) {
    if (head.found.is_taken(column) || !variant_stems().are_in(header_key(head.header[column])) ||
        sample.keys_split_by(key, column) == 0)
      continue;
    names.push_back(column_with_examples(head.header, sample, column));
    key.push_back(column);
    if (names.size() == 3) break;
  }
  if (names.empty()) return "";
  return fmt::format(
      "One SKU stands with several values of {}. If each is stored apart, set orders.columns.sku to {}.",
      joined(names, " and "), key_setting(head, key));
}

/// Another column that is headed like a SKU may be the finer one, as a variant's code is beside a product's.
std::string doubt_about_finer_sku(const TableHead& head, const SampleColumns& sample,
                                  const ColumnFinder& finder) {
  const Columns& sku = head.found.columns[kOrderedSkuColumn];
  if (!finder.role(kOrderedSkuColumn).stated.empty()) return "";
  for (const std::size_t column : finder.candidates(kOrderedSkuColumn, head.header, sample)) {
    const bool is_finer = sample[column].distinct < sample[column].filled &&
                          sample.keys_split_by({column}, sku[0]) == 0 &&
                          10 * sample.keys_split_by(sku, column) > sample[sku[0]].distinct;
    if (head.found.is_taken(column) || !is_finer) continue;
    return fmt::format(
        "The column {} tells more articles apart than the SKU column does. If it names what is stored, set "
        "orders.columns.sku to {}.",
        column_with_examples(head.header, sample, column), column_setting(head.header, column));
  }
  return "";
}

}  // namespace

ColumnFinder line_columns(const OrderSettings& settings) {
  const OrderColumns& stated = settings.columns;
  const std::string time = settings.headers_files.empty() ? stated.time : "none";
  return {
      {{"order", order_signs(), true, stated_parts(stated.order, stated.further_order)},
       {"sku", sku_signs(), true, stated_parts(stated.sku, stated.further_sku)},
       {"quantity", quantity_signs(), false, stated_parts(stated.quantity)},
       {"time", time_signs(), false, stated_parts(time)},
       {"time_of_day", time_of_day_signs(), false, stated_parts(time == "none" ? time : stated.time_of_day)},
       due_role(stated, settings.headers_files.empty())},
      settings.table.section,
      "If the first row is data, also set orders.header to false. If each row is a whole order, set "
      "orders.format to baskets."};
}

bool looks_like_baskets(const TableSample& sample) {
  std::map<std::size_t, std::size_t> rows_by_width;
  for (const SampleRow& row : sample.top()) {
    if (std::ranges::any_of(row.cells, &std::string::empty)) return false;
    ++rows_by_width[row.cells.size()];
  }
  return rows_by_width.size() >= 3 && std::ranges::all_of(rows_by_width, [&](const auto& rows) {
           return rows.first == 1 || rows.second * 2 <= sample.top().size();
         });
}

bool has_order_on_first_line_only(const InputTable& table) {
  const Columns& order = table.head().found.columns[kOrderColumn];
  const std::size_t sku = table.head().found.columns[kOrderedSkuColumn][0];
  const std::span<const SampleRow> rows = table.sample().rows();
  const auto is_blank = [&](const SampleRow& row) {
    return std::ranges::any_of(order, [&](std::size_t column) { return row[column].empty(); });
  };
  const Columns& time = table.head().found.columns[kTimeColumn];
  std::ptrdiff_t blanks = 0;
  std::ptrdiff_t at_other_times = 0;
  std::string_view time_above;
  for (const SampleRow& row : rows) {
    const std::string_view own_time = time.empty() ? "" : row[time[0]];
    if (!is_blank(row)) time_above = own_time;
    if (!is_blank(row) || row[sku].empty() || is_total_label(row[sku])) continue;
    ++(own_time.empty() || own_time == time_above ? blanks : at_other_times);
  }
  if (blanks == 0) return false;
  std::set<std::string> seen;
  const auto repeats = std::ranges::count_if(rows, [&](const SampleRow& row) {
    return !is_blank(row) && !seen.insert(sample_key(row, order)).second;
  });
  return blanks > repeats + at_other_times && !seen.empty();
}

std::vector<std::string> doubts_about_keys(const InputTable& table, const ColumnFinder& finder) {
  const SampleColumns sample = table.sample();
  std::vector<std::string> doubts{doubt_about_orders(table.head(), sample),
                                  doubt_about_variants(table.head(), sample)};
  if (doubts.back().empty()) doubts.back() = doubt_about_finer_sku(table.head(), sample, finder);
  std::erase(doubts, "");
  return doubts;
}

}  // namespace fishbone
