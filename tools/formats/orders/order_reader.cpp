#include "tools/formats/orders/order_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/warehouse/error.hpp"
#include "tools/formats/orders/catalogue.hpp"
#include "tools/formats/orders/due_column.hpp"
#include "tools/formats/orders/id_warnings.hpp"
#include "tools/formats/orders/limits.hpp"
#include "tools/formats/orders/order_shape.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Orders are large, so their times are sorted, and each order then moves once.
void sort_by_time(std::vector<Order>& orders) {
  if (std::ranges::is_sorted(orders, {}, &Order::time)) return;
  std::vector<std::pair<double, std::size_t>> sources;
  sources.reserve(orders.size());
  for (const Order& order : orders) sources.emplace_back(order.time.value_or(kNever).count(), sources.size());
  std::sort(sources.begin(), sources.end());
  for (std::size_t start = 0; start < orders.size(); ++start) {
    std::size_t at = start;
    while (sources[at].second != start) {
      std::swap(orders[at], orders[sources[at].second]);
      at = std::exchange(sources[at].second, at);
    }
    sources[at].second = at;
  }
}

}  // namespace

OrderReader::OrderReader(const OrderSettings& settings, InputReport& report)
    : settings_(settings),
      report_(report),
      columns_(line_columns(settings)),
      collector_(settings.sku_case, settings.exclude_skus),
      times_(settings),
      line_tables_(settings, columns_, report),
      filter_(settings) {}

void OrderReader::read(std::unique_ptr<ByteSource> file) {
  // The further files of an export have the same columns, so a short look at them is enough.
  for_each_table(
      std::move(file), settings_.table, columns_, report_,
      [&](OpenTable table) { read_table(std::move(table)); }, known_head_ ? kHeaderRows : kSampleRows);
}

void OrderReader::read_headers(std::unique_ptr<ByteSource> file) {
  if (!has_lines_) throw SettingError("orders.headers_file", "baskets have no order numbers to join it on");
  read_order_headers(std::move(file), settings_, {order_headers_, collector_, times_, filter_, verdicts_},
                     report_);
}

void OrderReader::read_table(OpenTable table) {
  const bool is_baskets = table.is_shared.empty() && holds_baskets(table.sample);
  if (is_baskets ? has_lines_ : baskets_ > 0) {
    throw InputError(table.rows->name() +
                     ": some files look like baskets and some like order lines; set orders.format");
  }
  report_.detect("format", is_baskets ? "baskets" : "lines");
  is_baskets ? read_baskets(std::move(table)) : read_lines(line_tables_.as_lines(std::move(table)));
}

bool OrderReader::holds_baskets(const TableSample& sample) const {
  if (settings_.format != OrderFormat::kAuto) return settings_.format == OrderFormat::kBaskets;
  const bool has_stated_columns = !settings_.columns.order.empty() || !settings_.columns.sku.empty();
  return !has_stated_columns && sample.fit.named_roles == 0 && looks_like_baskets(sample);
}

void OrderReader::read_baskets(OpenTable table) {
  CountedRows rows(std::move(table.rows), report_);
  if (table.sample.fit.has_all_required && table.sample.fit.named_roles > 1) {
    report_.warn(rows.place() + " has a header as order lines do, but orders.format says baskets.");
  }
  for (std::size_t lines = 0; rows.next();) {
    const std::string_view first = rows.row().cells[0].text;
    if (baskets_ == 0 && (first.starts_with("sep=") || first.starts_with("# ") || first == "#")) {
      ++report_.skipped["comment"];
      continue;
    }
    // Baskets have no header that would tell a title from the data, so the user gets to see.
    if (baskets_ == 0) report_.detect("first basket", fmt::format("starts with {}", shown(first)));
    const std::string name = std::to_string(++baskets_);
    for (std::size_t column = 0; column < rows.row().cells.size(); ++column) {
      if (rows.cell(column).text.empty()) continue;
      const std::string_view id = rows.id(rows.cell(column));
      if (++lines > limits::kRows) rows.fail("over the limit of " + counted(limits::kRows, "line"));
      if (id.empty()) {
        skip_incomplete("sku", rows);
      } else if (const SkuId sku = collector_.sku(id, rows); sku.valid()) {
        collector_.add_line(collector_.order(name), sku, 1);
      } else {
        ++report_.skipped["excluded_sku"];
      }
    }
  }
}

void OrderReader::read_lines(OpenTable table) {
  InputTable lines(std::move(table), settings_.table, columns_, report_,
                   known_head_ ? &*known_head_ : nullptr);
  NumberColumn quantities("quantity", lines);
  const TableHead& head = lines.head();
  if (!known_head_ || known_head_->header != head.header) {
    for (const std::string& doubt : doubts_about_keys(lines, columns_)) report_.warn(doubt);
    if (lines.has(kTimeColumn)) look_for_due_column(lines, settings_.columns, report_);
    if (lines.sample().rows().size() >= kRowsToTrust) known_head_ = head;
  }
  has_lines_ = true;
  orders_before_table_ = collector_.orders();
  lines_of_earlier_tables_ = 0;
  const std::size_t rows_before = report_.rows;
  filter_.start_lines(lines, head.found.columns[kOrderColumn]);
  order_headers_.clear();
  for (const std::size_t column : head.found.columns[kOrderColumn])
    order_headers_.push_back(head.header[column]);
  if (!lines.has(kQuantityColumn)) report_.detect("quantity column", "none: 1 a line");

  if (settings_.blank_order == BlankOrder::kAbove ||
      (settings_.blank_order == BlankOrder::kAuto && has_order_on_first_line_only(lines))) {
    OrderAbove above{std::vector<std::string>(order_headers_.size())};
    while (lines.next()) read_line_of_order_above(lines, above, quantities);
  } else {
    while (lines.next()) read_line(lines, lines.id(kOrderColumn), quantities, /*is_time_read=*/false);
  }
  quantities.settle(report_);
  if (lines_of_earlier_tables_ >= 5 && 2 * lines_of_earlier_tables_ > report_.rows - rows_before) {
    report_.warn(
        "Most rows of a later file or sheet have the order numbers of an earlier one, and count towards "
        "those orders. If the numbers start again in each, add a column that tells them apart to "
        "orders.columns.order.");
  }
}

void OrderReader::read_time(const InputTable& table) {
  times_.read(table.cell(kTimeColumn).text, table.cell(kTimeOfDayColumn).text, table.rows());
  if (table.has(kDueColumn)) times_.read_due(table.cell(kDueColumn).text, table.rows());
}

void OrderReader::read_line_of_order_above(const InputTable& table, OrderAbove& above,
                                           NumberColumn& quantities) {
  const CountedRows& rows = table.rows();
  const ColumnFinder::Columns& key = table.head().found.columns[kOrderColumn];
  bool is_named = false;
  for (std::size_t part = 0; part < key.size(); ++part) {
    if (rows.cell(key[part]).text.empty()) continue;
    above.parts[part] = rows.id(rows.cell(key[part]));
    is_named = true;
  }
  const std::string_view sku = table.id(kOrderedSkuColumn);
  if (is_named) {
    above.name = joined_id(above.parts);
  } else if (is_total_label(sku)) {
    return skip_incomplete("order", rows);
  }
  // The time stands on the first line too, which may be a heading or a return and so make no line itself.
  if (!is_total_label(above.name) && (is_named || (!sku.empty() && !table.cell(kTimeColumn).text.empty())))
    read_time(table);
  if (is_named && table.cell(kOrderedSkuColumn).text.empty() && table.cell(kQuantityColumn).text.empty()) {
    // The heading's status holds for the lines below it.
    filter_.keeps(table, above.name);
    ++report_.skipped["order_heading"];
    return;
  }
  lines_of_order_above_ += !is_named && !above.name.empty() && !sku.empty() ? 1 : 0;
  read_line(table, above.name, quantities, /*is_time_read=*/true);
}

void OrderReader::read_line(const InputTable& table, std::string_view order_name, NumberColumn& quantities,
                            bool is_time_read) {
  const CountedRows& rows = table.rows();
  if (order_name.empty()) return skip_incomplete("order", rows);
  if (!filter_.keeps(table, order_name)) {
    ++report_.skipped["not_kept"];
    return;
  }
  const std::string_view sku_cell = table.id(kOrderedSkuColumn);
  if (sku_cell.empty()) return skip_incomplete("sku", rows);
  collector_.expect(order_name, sku_cell);
  double quantity = 1;
  if (table.has(kQuantityColumn)) {
    if (is_missing_value(table.cell(kQuantityColumn).text)) return skip_incomplete("quantity", rows);
    quantity = quantities.read(table.cell(kQuantityColumn), rows);
  }
  if (!is_time_read) read_time(table);
  const SkuId sku = quantity > 0 ? collector_.sku(sku_cell, rows) : SkuId();
  if (!sku.valid()) {
    ++report_.skipped[quantity > 0 ? "excluded_sku" : "quantity_zero_or_less"];
    return;
  }
  const OrderId order = collector_.order(order_name);
  lines_of_earlier_tables_ += order.index() < orders_before_table_ ? 1 : 0;
  times_.stamp(order, rows);
  quantities.keep_in(collector_.add_line(order, sku, quantity));
}

void OrderReader::skip_incomplete(const std::string& missing, const CountedRows& rows) {
  if (++report_.skipped["no_" + missing] == 1) first_incomplete_[missing] = rows.place();
}

void OrderReader::clear_orders_not_kept(std::vector<Order>& orders) {
  for (std::size_t order = 0; order < verdicts_.size(); ++order) {
    if (verdicts_[order] == HeaderVerdict::kKept) continue;
    report_.skipped["not_kept"] += orders[order].lines.size();
    orders[order].lines.clear();
  }
  if (const auto unlisted = std::ranges::count(verdicts_, HeaderVerdict::kUnlisted); unlisted > 0) {
    report_.warn(
        fmt::format("orders.keep leaves out {} that no headers file lists.", counted(unlisted, "order")));
  }
}

OrderBook OrderReader::finish() {
  filter_.finish(report_);
  for (const auto& [missing, place] : first_incomplete_) {
    report_.warn(fmt::format(
        "Skipped {} with no {}, the first at {}.{}", counted(report_.skipped["no_" + missing], "row"),
        missing, place,
        missing == "order" && settings_.blank_order == BlankOrder::kAuto && lines_of_order_above_ == 0
            ? " If they belong to the order above them, set orders.blank_order to above."
            : ""));
  }
  if (lines_of_order_above_ > 0) {
    report_.detect("blank orders", counted(lines_of_order_above_, "row") + " taken for the order above");
    if (settings_.blank_order == BlankOrder::kAuto) {
      report_.warn(
          "Order numbers seem to stand on the first line of each order only, so rows without one went to the "
          "order above. If that is wrong, set orders.blank_order to skip.");
    }
  }
  OrderBook book = collector_.finish(report_);
  clear_orders_not_kept(book.orders);
  times_.settle(book.orders, report_);
  if (!verdicts_.empty())
    remove_skus(book, [is_ordered = ordered_skus(book)](SkuId sku) { return is_ordered[sku] == 0; });
  if (settings_.columns.names_due() &&
      std::ranges::none_of(book.orders, [](const Order& order) { return order.due.has_value(); }))
    throw SettingError("orders.columns.due", "no order has both a time and a due time");
  sort_by_time(book.orders);
  return book;
}

}  // namespace fishbone
