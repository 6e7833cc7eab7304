// Items across numbered columns, such as SKU 1, Qty 1, SKU 2, Qty 2.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "tools/formats/orders/item_rows.hpp"
#include "tools/formats/orders/order_shape.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// The columns whose headers differ by a number alone, from the first item's on.
using ColumnSeries = ColumnFinder::Columns;

/// Each item moves into the columns of the first, so that settings can name those.
class ItemColumns : public ItemShape {
 public:
  /// `quantities` may be empty.
  ItemColumns(std::vector<ColumnSeries> series, ColumnSeries skus, ColumnSeries quantities)
      : series_(std::move(series)), skus_(std::move(skus)), quantities_(std::move(quantities)) {}

  std::size_t split(const std::vector<TableCell>& cells) override {
    items_.clear();
    for (std::size_t item = 0; item < skus_.size(); ++item) {
      const std::string_view quantity = item < quantities_.size() ? cells[quantities_[item]].text : "";
      const bool has_quantity =
          !is_missing_value(quantity) && quantity.find_first_not_of("0.,") != std::string_view::npos;
      if (has_quantity || !is_missing_value(cells[skus_[item]].text)) items_.push_back(item);
    }
    return items_.size();
  }

  void fill(std::size_t item, std::vector<TableCell>& cells) const override {
    for (const ColumnSeries& columns : series_) {
      const TableCell own = items_[item] < columns.size() ? cells[columns[items_[item]]] : TableCell{};
      for (const std::size_t column : columns) cells[column] = {};
      cells[columns[0]] = own;
    }
  }

 private:
  std::vector<ColumnSeries> series_;
  ColumnSeries skus_;
  ColumnSeries quantities_;
  std::vector<std::size_t> items_;
};

std::vector<ColumnSeries> numbered_series(const OrderTableStart& table) {
  std::map<std::string, ColumnSeries> by_name;
  for (std::size_t column = 0; column < table.header.size(); ++column) {
    std::string name = name_key(table.header[column]);
    std::erase_if(name, is_ascii_digit);
    if (!name.empty()) by_name[name].push_back(column);
  }
  std::vector<ColumnSeries> all;
  for (auto& [name, columns] : by_name) {
    if (columns.size() > 1) all.push_back(std::move(columns));
  }
  return all;
}

/// "Product Item 1 SKU" is known as "SKU", and "Product Item 1 Name" as "Item Name".
std::string without_number(const std::string& header, const ColumnFinder& finder) {
  constexpr const char* kJoints = " _-./#[]()";
  const std::size_t number = header.find_first_of("0123456789");
  if (number == std::string::npos) return header;
  std::string before = header.substr(0, number);
  std::string after = header.substr(std::min(header.find_first_not_of("0123456789", number), header.size()));
  before.erase(before.find_last_not_of(kJoints) + 1);
  after.erase(0, after.find_first_not_of(kJoints));
  const auto spaced = [&](const std::string& start) { return std::string(trimmed(start + " " + after)); };
  for (const std::string& name :
       {spaced(before), after, spaced(before.substr(before.find_last_of(kJoints) + 1))}) {
    if (finder.is_header_of(kOrderedSkuColumn, name) || finder.is_header_of(kQuantityColumn, name))
      return name;
  }
  return spaced(before);
}

ColumnFinder::Header header_of_one_item(const OrderTableStart& table,
                                        const std::vector<ColumnSeries>& series) {
  std::set<std::size_t> stated;
  for (const OrderRole role : {kOrderedSkuColumn, kQuantityColumn}) {
    for (const std::string& part : table.finder.role(role).stated) {
      for (const std::size_t column : stated_columns(table.header, part)) stated.insert(column);
    }
  }
  ColumnFinder::Header header = table.header;
  // A column headed "Item(s)" counts the items.
  std::ranges::replace_if(
      header, [](const std::string& name) { return name.ends_with("(s)"); }, "(count)");
  for (const ColumnSeries& columns : series) {
    for (const std::size_t column : columns) header[column].clear();
    const std::string& first = table.header[columns[0]];
    header[columns[0]] = stated.contains(columns[0]) ? first : without_number(first, table.finder);
  }
  return header;
}

/// A second code of one product never turns up as another row's first.
bool shares_values(const SampleColumns& sample, const ColumnSeries& skus) {
  std::set<std::string_view> firsts;
  for (const SampleRow& row : sample.rows()) firsts.insert(row[skus[0]]);
  return std::ranges::any_of(sample.rows(), [&](const SampleRow& row) {
    return !is_missing_value(row[skus[1]]) && row[skus[1]] != row[skus[0]] && firsts.contains(row[skus[1]]);
  });
}

}  // namespace

std::optional<FoundItems> find_item_columns(const OrderTableStart& table, bool is_stated) {
  std::vector<ColumnSeries> series = numbered_series(table);
  if (series.empty()) return std::nullopt;
  const ColumnFinder::Header trial = header_of_one_item(table, series);
  const auto series_of = [&](OrderRole role) {
    const ColumnFinder::Columns first = table.finder.likeliest(role, trial, table.sample);
    const auto found = std::ranges::find_if(
        series, [&](const ColumnSeries& one) { return !first.empty() && one[0] == first[0]; });
    return found == series.end() ? ColumnSeries{} : *found;
  };
  const ColumnSeries skus = series_of(kOrderedSkuColumn);
  const ColumnSeries quantities = series_of(kQuantityColumn);
  if (skus.empty() || (!is_stated && quantities.empty() && !table.has_row_an_order())) return std::nullopt;
  table.refuse_records_in(skus[0]);
  FoundItems found{.description =
                       fmt::format("up to {} in the columns from {} to {}", counted(skus.size(), "item"),
                                   shown(table.header[skus.front()]), shown(table.header[skus.back()]))};
  const bool is_certain = is_stated || !quantities.empty() || shares_values(table.sample, skus) ||
                          table.finder.likeliest(kOrderedSkuColumn, table.header, table.sample).empty();
  if (!is_certain) return found;
  const ColumnSeries orders = series_of(kOrderColumn);
  std::erase_if(series, [&](const ColumnSeries& one) {
    return one == orders || (one.size() != skus.size() && one != quantities);
  });
  found.header = header_of_one_item(table, series);
  for (const ColumnSeries& columns : series) found.own_columns.push_back(columns[0]);
  found.shape = std::make_shared<ItemColumns>(series, skus, quantities);
  return found;
}

}  // namespace fishbone
