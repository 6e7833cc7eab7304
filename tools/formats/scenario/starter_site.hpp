#pragma once

#include "tools/formats/load_orders.hpp"
#include "tools/formats/scenario/starter_keys.hpp"

namespace fishbone {

/// Names the columns of sizes in the SKU table and gives the bins a volume. Returns any warning.
std::optional<std::string> name_sizes(StarterKeys& keys);

/// Turns on days of cover, refills and batteries, without which a site would look smaller than it can be, and
/// sends bulk lines elsewhere. Returns any warning.
std::optional<std::string> equip_site(const OrderBook& book, StarterKeys& keys);

}  // namespace fishbone
