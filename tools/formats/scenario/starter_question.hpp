#pragma once

#include "tools/formats/load_orders.hpp"
#include "tools/formats/scenario/scenario_text.hpp"

namespace fishbone {

/// Gives a scenario the calendar, the load and the capacity question that suit its orders. What it states
/// itself is left alone. Returns, for each key that was set, where its value came from.
KeyRemarks ask_question(const LoadedOrders& orders, Scenario& scenario);

}  // namespace fishbone
