#pragma once

#include "optimizer/objective/demand.hpp"

// What a slotting costs in the way that the site runs, which may be tours or one of the modes that pool
// orders.
namespace fishbone {

/// Returns the forecast at full load, for the default equipment and four AGVs a station, so that a slotting
/// is the same for every fleet. The problem must have pooling, and there must be an order.
Forecast nominal_forecast(const Slotting& slotting, const SlottingProblem& problem,
                          std::span<const Order> orders);

/// Returns the rack moves on `orders` if those are the goal, and else the micrometres: the objective in
/// tours, and the nominal forecast with pooling.
double cost_in_own_mode(const Slotting& slotting, const SlottingProblem& problem,
                        std::span<const Order> orders, Goal goal);

/// Returns expected_demand(), shaped so that a search which lowers its cost lowers cost_in_own_mode() or,
/// with `weights`, raises the rate.
Demand demand_in_own_mode(const Waves& history, const Guards& guards, const SlottingProblem& problem,
                          const RateWeights& weights = {});

}  // namespace fishbone
