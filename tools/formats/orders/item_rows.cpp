#include "tools/formats/orders/item_rows.hpp"

#include <fmt/format.h>
#include <re2/re2.h>

#include <algorithm>
#include <set>
#include <utility>

#include "sim/warehouse/error.hpp"
#include "tools/formats/orders/order_shape.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Puts another header in place of a table's own, and makes room in each row for the columns that it adds.
class HeaderChange {
 public:
  HeaderChange(ColumnFinder::Header before, ColumnFinder::Header after)
      : before_(std::move(before)), after_(std::move(after)) {}

  /// Returns whether the row is the header, or a repeat of it.
  bool apply_to(TableRow& row) const {
    const bool is_header = std::ranges::equal(row.cells, before_, {}, &TableCell::text);
    const std::size_t added = after_.size() - before_.size();
    // A row that is too wide stays so, and is refused.
    row.cells.resize(std::max(row.cells.size(), before_.size()));
    row.cells.insert(row.cells.begin() + std::ssize(before_), added, TableCell{});
    row.written_cells += row.written_cells > 1 ? added : 0;
    for (std::size_t column = 0; is_header && column < after_.size(); ++column)
      row.cells[column] = {after_[column]};
    return is_header;
  }

 private:
  ColumnFinder::Header before_;
  ColumnFinder::Header after_;
};

class ItemRows : public ReshapedRows {
 public:
  ItemRows(std::unique_ptr<RowSource> source, HeaderChange change, std::shared_ptr<ItemShape> shape)
      : ReshapedRows(std::move(source)), change_(std::move(change)), shape_(std::move(shape)) {}

  bool next(TableRow& row) override {
    if (item_ >= items_ && !read_order()) return false;
    row = order_;
    row.record = orders_;
    if (item_ < items_) shape_->fill(item_++, row.cells);
    row.drop_empty_cells_at_end();
    return true;
  }

 private:
  bool read_order() {
    if (!source().next(order_)) return false;
    item_ = items_ = 0;
    if (order_.cells.empty() || change_.apply_to(order_)) return true;
    ++orders_;
    try {
      items_ = shape_->split(order_.cells);
    } catch (const InputError& fault) {
      throw InputError(fmt::format("{}:{}: {}", name(), order_.line, fault.what()));
    }
    return true;
  }

  HeaderChange change_;
  std::shared_ptr<ItemShape> shape_;
  TableRow order_;
  std::size_t orders_ = 0;
  std::size_t item_ = 0;
  std::size_t items_ = 0;
};

/// If there is a `number_column`, it numbers the records on from `last_number`.
class RecordRows : public ReshapedRows {
 public:
  RecordRows(std::unique_ptr<RowSource> source, HeaderChange change, std::optional<std::size_t> number_column,
             std::size_t last_number)
      : ReshapedRows(std::move(source)),
        change_(std::move(change)),
        number_column_(number_column),
        number_(last_number) {}

  bool next(TableRow& row) override {
    if (!source().next(row)) return false;
    if (!row.cells.empty() && !change_.apply_to(row) && number_column_) {
      if (std::exchange(record_, row.record) != row.record) name_ = std::to_string(++number_);
      row.cells[*number_column_] = {name_};
    }
    row.drop_empty_cells_at_end();
    return true;
  }

 private:
  HeaderChange change_;
  std::optional<std::size_t> number_column_;
  std::size_t number_;
  std::size_t record_ = 0;
  std::string name_;
};

/// A table without a header row has one of empty names, which no row equals.
ColumnFinder::Header header_or_blanks(const TableSample& sample, const TableSettings& settings) {
  return settings.header ? sample.header_row().cells : unnamed_header(sample);
}

}  // namespace

bool OrderTableStart::has_row_an_order() const {
  const ColumnFinder::Columns key = finder.likeliest(kOrderColumn, header, sample);
  if (key.empty()) return true;
  std::set<std::string> orders;
  for (const SampleRow& row : sample.rows()) orders.insert(sample_key(row, key));
  return 10 * orders.size() >= 9 * sample.rows().size();
}

void OrderTableStart::refuse_records_in(std::size_t column) const {
  static const RE2 fields(R"((?i)^\[\s*\{|(?:^|\|)\s*(?:sku|quantity)\s*:[^|]*\|)");
  for (const SampleRow& row : sample.rows()) {
    if (!RE2::PartialMatch(std::string(row[column]), fields)) continue;
    throw InputError(
        fmt::format("{}:{}: the cell {} holds records with fields of their own, which are not read; export "
                    "a row for each line, or JSON",
                    name, row.line, shown(row[column])));
  }
}

OpenTable OrderLineTables::as_lines(OpenTable table) {
  if (table.sample.rows.empty()) return table;
  if (table.is_shared.empty()) table = with_items_apart(std::move(table));
  return table.is_shared.empty() || table.sample.rows.empty() ? std::move(table)
                                                              : with_records_as_orders(std::move(table));
}

std::optional<FoundItems> OrderLineTables::find_items(const OrderTableStart& start) const {
  const OrderFormat stated = settings_.format;
  const bool is_stated = stated == OrderFormat::kItemColumns || stated == OrderFormat::kItemList;
  for (const OrderFormat format : {OrderFormat::kItemColumns, OrderFormat::kItemList}) {
    if (is_stated && format != stated) continue;
    const bool is_list = format == OrderFormat::kItemList;
    const char* word = is_list ? "item_list" : "item_columns";
    std::optional<FoundItems> found = (is_list ? find_item_list : find_item_columns)(start, is_stated);
    if (!found) continue;
    if (stated == OrderFormat::kLines) {
      if (found->shape) report_.detect("items not split", "the table seems to have " + found->description);
      return std::nullopt;
    }
    if (!found->shape) {
      report_.warn(
          fmt::format("The table may have {}, but each row was read as one line. Set orders.format to {} if "
                      "it has, and to lines if not.",
                      found->description, word));
      return std::nullopt;
    }
    report_.detect("items", found->description);
    if (!is_stated) {
      report_.warn(
          fmt::format("Each row was read as a whole order, with {}. Set orders.format to {} to confirm that, "
                      "or to lines if it is wrong.",
                      found->description, word));
    }
    return found;
  }
  if (!is_stated) return std::nullopt;
  throw SettingError(
      "orders.format",
      fmt::format("{} has no {}; name {} in orders.columns.sku", start.name,
                  stated == OrderFormat::kItemList ? "column of SKUs" : "numbered columns of SKUs",
                  stated == OrderFormat::kItemList ? "it" : "the first"));
}

OpenTable OrderLineTables::with_items_apart(OpenTable table) {
  const ColumnFinder::Header header = header_or_blanks(table.sample, settings_.table);
  if (header != known_header_) {
    const SampleColumns sample = sample_columns(table.sample, settings_.table);
    known_items_ = find_items({table.rows->name(), header, sample, finder_});
    known_header_ = known_items_ || sample.rows().size() >= kRowsToTrust ? header : ColumnFinder::Header{};
  }
  if (!known_items_) return table;
  const FoundItems& items = *known_items_;
  table.is_shared.assign(items.header.size(), true);
  for (const std::size_t column : items.own_columns) table.is_shared[column] = false;
  return reshaped(std::move(table), finder_, [&](std::unique_ptr<RowSource> source) {
    return std::make_unique<ItemRows>(std::move(source), HeaderChange(header, items.header), items.shape);
  });
}

OpenTable OrderLineTables::with_records_as_orders(OpenTable table) const {
  if (!settings_.table.header) return table;
  const ColumnFinder::Header before = table.sample.header_row().cells;
  const SampleColumns sample = sample_columns(table.sample, settings_.table);
  const auto is_shared = [&](std::size_t column) {
    return column < table.is_shared.size() && table.is_shared[column];
  };
  ColumnFinder::Header after = before;
  const ColumnFinder::Columns quantities = finder_.role(kQuantityColumn).stated.empty()
                                               ? finder_.candidates(kQuantityColumn, before, sample)
                                               : ColumnFinder::Columns{};
  for (const std::size_t column : quantities) {
    if (!is_shared(column)) continue;
    after[column] = "total of the order";
    if (!std::ranges::all_of(quantities, is_shared)) continue;
    report_.warn(fmt::format(
        "The column {} is the whole order's, so each item counts as one unit. If it holds for each "
        "item, set orders.columns.quantity to {}.",
        column_with_examples(before, sample, column), column_setting(before, column)));
  }
  std::optional<std::size_t> number_column;
  if (finder_.role(kOrderColumn).stated.empty() && finder_.likeliest(kOrderColumn, before, sample).empty()) {
    std::size_t id = 0;
    while (id < before.size() && !(is_shared(id) && name_key(before[id]) == "id")) ++id;
    if (id == before.size()) after.emplace_back();
    after[id] = "order id";
    if (id == before.size()) number_column = id;
    report_.detect("order numbers",
                   number_column ? "none: each record is an order" : "each record's " + before[id]);
  }
  if (after == before) return table;
  return reshaped(std::move(table), finder_, [&](std::unique_ptr<RowSource> source) {
    return std::make_unique<RecordRows>(std::move(source), HeaderChange(before, after), number_column,
                                        report_.rows);
  });
}

}  // namespace fishbone
