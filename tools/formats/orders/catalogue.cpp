#include "tools/formats/orders/catalogue.hpp"

#include <algorithm>

namespace fishbone {
namespace {

void renumber(OrderBook& book, Catalogue catalogue, const IdVector<SkuId, SkuId>& new_ids) {
  book.catalogue = std::move(catalogue);
  for (Order& order : book.orders) {
    for (OrderLine& line : order.lines) line.sku = new_ids[line.sku];
  }
}

}  // namespace

SkuId find_sku(const Catalogue& catalogue, std::string_view code) {
  const auto found = std::ranges::lower_bound(catalogue, code, std::less<>(), &Sku::code);
  return found != catalogue.end() && found->code == code ? SkuId(found - catalogue.begin()) : SkuId();
}

std::size_t add_skus(OrderBook& book, std::vector<std::string> codes) {
  std::erase_if(codes, [&](const std::string& code) { return find_sku(book.catalogue, code).valid(); });
  if (codes.empty()) return 0;
  std::ranges::sort(codes);
  codes.erase(std::unique(codes.begin(), codes.end()), codes.end());

  Catalogue merged;
  IdVector<SkuId, SkuId> new_ids;
  auto code = codes.begin();
  for (Sku& sku : book.catalogue) {
    for (; code != codes.end() && *code < sku.code; ++code) merged.add({std::move(*code)});
    new_ids.add(merged.add(std::move(sku)));
  }
  for (; code != codes.end(); ++code) merged.add({std::move(*code)});
  renumber(book, std::move(merged), new_ids);
  return codes.size();
}

IdVector<SkuId, char> ordered_skus(const OrderBook& book) {
  IdVector<SkuId, char> is_ordered(book.catalogue.size());
  for (const Order& order : book.orders) {
    for (const OrderLine& line : order.lines) is_ordered[line.sku] = 1;
  }
  return is_ordered;
}

void remove_skus(OrderBook& book, const std::function<bool(SkuId)>& goes) {
  Catalogue kept;
  IdVector<SkuId, SkuId> new_ids;
  for (const SkuId sku : book.catalogue.ids())
    new_ids.add(goes(sku) ? SkuId() : kept.add(book.catalogue[sku]));
  renumber(book, std::move(kept), new_ids);
}

}  // namespace fishbone
