#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/warehouse/orders.hpp"

namespace fishbone {

/// Not valid if there is none.
SkuId find_sku(const Catalogue& catalogue, std::string_view code);

/// Adds those of `codes` that are new, and returns how many. The catalogue stays sorted, so ids change.
std::size_t add_skus(OrderBook& book, std::vector<std::string> codes);

IdVector<SkuId, char> ordered_skus(const OrderBook& book);

/// Removes SKUs that no order names. Ids change.
void remove_skus(OrderBook& book, const std::function<bool(SkuId)>& goes);

}  // namespace fishbone
