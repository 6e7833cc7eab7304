#include "tools/formats/orders/order_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/warehouse/error.hpp"
#include "tools/formats/orders/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

enum OrderRole { kOrderColumn, kOrderedSkuColumn, kQuantityColumn, kTimeColumn, kTimeOfDayColumn };

std::vector<ColumnRole> order_roles(const OrderColumns& stated) {
  const std::string clocks =
      "time ordertime invoicetime transactiontime timeofday createdtime createtime uhrzeit "
      "时间 下单时间 订单时间 创建时间 交易时间";
  return {
      {"order",
       {"order orderid orderno ordernr ordernum ordernumber ordercode orderref orderkey salesorder "
        "salesorderid "
        "salesorderno salesordernumber invoice invoiceid invoiceno invoicenum invoicenumber transaction "
        "transactionid "
        "transactionno transactionnumber basket basketid auftrag auftragsnummer auftragsnr bestellnummer "
        "订单 订单号 订单id 订单编号 订单编码 订单号码 单号 单据号 单据编号 出库单号 发票号 交易号",
        "shipment shipmentid shipmentno delivery deliveryno deliverynumber picklist picklistid receipt "
        "receiptid "
        "receiptno billno documentno documentnumber tid 拣货单号 发货单号"},
       true,
       stated.order},
      {"sku", sku_headers(), true, stated.sku},
      {"quantity",
       {"quantity qty orderqty orderquantity orderedqty orderedquantity qtyordered quantityordered pickqty "
        "pickquantity itemqty pcs pieces menge anzahl quantite cantidad 数量 件数 订购数量 订货数量 商品数量 "
        "购买数量 出库数量 销售数量",
        "units"},
       false,
       stated.quantity},
      {"time",
       {"date datetime timestamp orderdate orderdatetime ordertimestamp orderedat invoicedate "
        "transactiondate "
        "created createdat createddate createdate creationdate datum bestelldatum auftragsdatum fecha "
        "日期 日期时间 订单日期 下单日期 创建日期 交易日期 销售日期",
        clocks, "pickdate shipdate 出库日期 出库时间 发货日期 发货时间"},
       false,
       stated.time},
      {"time_of_day", {clocks}, false, stated.time == "none" ? "none" : stated.time_of_day}};
}

/// A table has rows of about one width and no row wider than its header. Baskets have any width, and no gaps.
bool looks_like_baskets(const TableSample& sample) {
  std::map<std::size_t, std::size_t> rows_by_width;
  for (const TableSample::Row& row : sample.rows) {
    if (std::ranges::any_of(row.cells, &std::string::empty)) return false;
    ++rows_by_width[row.cells.size()];
  }
  return rows_by_width.size() >= 3 && std::ranges::all_of(rows_by_width, [&](const auto& rows) {
           return rows.first == 1 || rows.second * 2 <= sample.rows.size();
         });
}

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
      columns_(order_roles(settings.columns), settings.table.section),
      collector_(settings.sku_case, settings.exclude_skus),
      times_(settings.date_order) {}

void OrderReader::read(std::unique_ptr<ByteSource> file) {
  OpenTable table = open_table(std::move(file), settings_.table, columns_);
  const bool is_baskets = holds_baskets(table.sample);
  if (is_baskets ? has_lines_ : baskets_ > 0) {
    throw InputError(table.rows->name() +
                     ": some files look like baskets and some like order lines; set orders.format");
  }
  report_.detect("format", is_baskets ? "baskets" : "lines");
  is_baskets ? read_baskets(std::move(table)) : read_lines(std::move(table));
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
    for (const TableCell& cell : rows.row().cells) {
      if (cell.text.empty()) continue;
      if (++lines > limits::kRows) rows.fail("over the limit of " + counted(limits::kRows, "line"));
      if (rows.id(cell.text).empty()) {
        skip_incomplete("sku", rows);
      } else if (const SkuId sku = collector_.sku(cell.text, rows); sku.valid()) {
        collector_.add_line(collector_.order(name), sku, 1);
      } else {
        ++report_.skipped["excluded_sku"];
      }
    }
  }
}

void OrderReader::read_lines(OpenTable table) {
  has_lines_ = true;
  NumberColumn quantities("quantity", settings_.table, table.delimiter);
  InputTable lines(std::move(table), settings_.table, columns_, report_);
  if (!lines.has(kQuantityColumn)) report_.detect("quantity column", "none: 1 a line");
  while (lines.next()) read_line(lines, quantities);
  quantities.settle(report_);
}

void OrderReader::read_line(const InputTable& table, NumberColumn& quantities) {
  const CountedRows& rows = table.rows();
  const std::string_view order_name = table.id(kOrderColumn);
  const std::string_view sku_cell = table.id(kOrderedSkuColumn);
  if (order_name.empty()) return skip_incomplete("order", rows);
  if (sku_cell.empty()) return skip_incomplete("sku", rows);
  collector_.expect(order_name, sku_cell);
  double quantity = 1;
  if (table.has(kQuantityColumn)) {
    if (is_missing_value(table.cell(kQuantityColumn).text)) return skip_incomplete("quantity", rows);
    quantity = quantities.read(table.cell(kQuantityColumn), rows);
  }
  times_.read(table.cell(kTimeColumn).text, table.cell(kTimeOfDayColumn).text, rows);
  const SkuId sku = quantity > 0 ? collector_.sku(sku_cell, rows) : SkuId();
  if (!sku.valid()) {
    ++report_.skipped[quantity > 0 ? "excluded_sku" : "quantity_zero_or_less"];
    return;
  }
  const OrderId order = collector_.order(order_name);
  times_.stamp(order, rows);
  quantities.keep_in(collector_.add_line(order, sku, quantity));
}

void OrderReader::skip_incomplete(const std::string& missing, const CountedRows& rows) {
  if (++report_.skipped["no_" + missing] == 1) first_incomplete_[missing] = rows.place();
}

OrderBook OrderReader::finish() {
  for (const auto& [missing, place] : first_incomplete_) {
    report_.warn(fmt::format("Skipped {} with no {}, the first at {}.",
                             counted(report_.skipped["no_" + missing], "row"), missing, place));
  }
  OrderBook book = collector_.finish(report_);
  times_.settle(book.orders, report_);
  sort_by_time(book.orders);
  return book;
}

}  // namespace fishbone
