#pragma once

#include <optional>

#include "optimizer/forecast.hpp"
#include "sim/engine/simulation.hpp"

namespace fishbone {

/// Returns pooled or planned control in the forecast's terms, or nothing if a policy that the mode uses has
/// none of the built-in names.
std::optional<ForecastControl> forecast_control(const ControlSettings& control);

/// Predicts a replication in its own control mode, without simulating. Of its chance only the arrival times
/// are used. Returns nothing if a policy that the mode uses has none of the built-in names. The settings must
/// pass check_simulation(), unless the mode is tours.
std::optional<Forecast> forecast_of(const Replication& replay);

}  // namespace fishbone
