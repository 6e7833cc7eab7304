#pragma once

#include <map>
#include <string>

#include "tools/formats/load_orders.hpp"

namespace fishbone {

/// Gives a scenario the load, the shifts and the capacity question of its orders' peak day. Whichever of
/// those three sections it states itself is left alone. Returns, for each key that was set, where its value
/// came from.
std::map<std::string, std::string> ask_for_peak(const LoadedOrders& orders, Scenario& scenario);

}  // namespace fishbone
