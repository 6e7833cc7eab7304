#pragma once

#include "tools/formats/load_orders.hpp"
#include "tools/formats/scenario/starter_keys.hpp"

namespace fishbone {

/// Gives a scenario the calendar, the load and the capacity question that suit its orders. What it states
/// itself is left alone.
void ask_question(const LoadedOrders& orders, StarterKeys& keys);

/// Returns costs and a `study.choose` as comments, for the end of a scenario that ends with `study.capacity`.
std::string suggested_costs_and_choices(const Scenario& scenario);

}  // namespace fishbone
