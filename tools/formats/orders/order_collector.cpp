#include "tools/formats/orders/order_collector.hpp"

#include <algorithm>
#include <numeric>

#include "tools/formats/orders/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Sorts the lines by SKU and adds up those of one SKU. Returns how many went.
std::size_t merge_repeated_lines(std::vector<OrderLine>& lines) {
  // Quantities are sorted too, so that their sum does not depend on the sequence of the rows.
  std::ranges::sort(lines, {}, [](const OrderLine& line) { return std::pair(line.sku, line.quantity); });
  std::size_t kept = 0;
  for (const OrderLine& line : lines) {
    if (kept > 0 && lines[kept - 1].sku == line.sku) {
      lines[kept - 1].quantity += line.quantity;
    } else {
      lines[kept++] = line;
    }
  }
  const std::size_t merged = lines.size() - kept;
  lines.resize(kept);
  return merged;
}

}  // namespace

SkuId OrderCollector::sku(std::string_view cell, const CountedRows& rows) {
  const std::size_t spelling = spellings_.add(cell);
  if (spelling == sku_of_spelling_.size()) {
    if (spelling == limits::kSkus) rows.fail("over the limit of " + counted(limits::kSkus, "SKU"));
    const std::string code = sku_code(cell, sku_case_);
    sku_of_spelling_.push_back(filter_.excludes(code) ? SkuId() : SkuId(codes_.add(code)));
  }
  return sku_of_spelling_[spelling];
}

OrderId OrderCollector::order(std::string_view name) {
  if (orders_.size() > 0 && orders_[orders_.size() - 1] == name) return OrderId(orders_.size() - 1);
  return OrderId(is_ascii(name) ? orders_.add(name) : orders_.add(composed(name)));
}

OrderId OrderCollector::known_order(std::string_view name) const {
  const std::size_t number = orders_.find(composed(name));
  return number < orders_.size() ? OrderId(number) : OrderId();
}

double& OrderCollector::add_line(OrderId order, SkuId sku, double quantity) {
  return lines_.emplace_back(Line{order, sku, quantity}).quantity;
}

OrderBook OrderCollector::finish(InputReport& report) {
  OrderBook book;
  std::vector<std::size_t> by_code(codes_.size());
  std::iota(by_code.begin(), by_code.end(), 0);
  std::ranges::sort(by_code, {}, [&](std::size_t sku) { return codes_[sku]; });
  IdVector<SkuId, SkuId> final_ids(codes_.size());
  for (const std::size_t sku : by_code)
    final_ids[SkuId(sku)] = book.catalogue.add({std::string(codes_[sku])});

  // A counting sort by order touches one far place a line, where pushing onto each order's own lines touches
  // two.
  std::vector<std::uint32_t> ends(orders_.size());
  for (const Line& line : lines_) ++ends[line.order.index()];
  std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), std::uint32_t{0});
  std::vector<OrderLine> grouped(lines_.size());
  for (const Line& line : lines_) grouped[ends[line.order.index()]++] = {final_ids[line.sku], line.quantity};
  lines_.clear();

  std::size_t merged = 0;
  book.orders.reserve(orders_.size());
  for (std::size_t order = 0, start = 0; order < orders_.size(); start = ends[order++]) {
    book.orders.push_back(
        {std::string(orders_[order]), {}, {grouped.data() + start, grouped.data() + ends[order]}});
    merged += merge_repeated_lines(book.orders.back().lines);
  }
  orders_ = {};
  if (merged > 0) report.skipped["merged_into_same_line"] += merged;
  return book;
}

}  // namespace fishbone
