#pragma once

#include <optional>

#include "optimizer/forecast/forecast.hpp"
#include "sim/engine/simulation.hpp"

namespace fishbone {

/// Returns pooled or planned control in the forecast's terms, or nothing if a policy that the mode uses has
/// none of the built-in names.
std::optional<ForecastControl> forecast_control(const ControlSettings& control);

/// Predicts a replication in its own control mode, without simulating. Of its random draws only the arrival
/// times are used. Returns nothing if a policy that the mode uses has none of the built-in names. The
/// settings must pass check_simulation(), unless the mode is tours. `orders_are_alike` is as in
/// ForecastSettings.
std::optional<Forecast> forecast_of(const Replication& replay, bool orders_are_alike = false);

/// Returns about how many orders a working hour the forecast expects at full load, if it gives a rate.
std::optional<double> forecast_rate(const Replication& replay);

/// Returns about how many AGVs the forecast needs for so many orders a working hour at full load. If no fleet
/// gets there, it is one with which the rate begins to level off. It is 0 if the forecast gives no rate.
int forecast_fleet(const Replication& replay, double orders_per_hour);

}  // namespace fishbone
