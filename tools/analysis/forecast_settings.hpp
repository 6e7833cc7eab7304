#pragma once

#include <optional>

#include "optimizer/forecast.hpp"
#include "sim/engine/settings.hpp"

namespace fishbone {

/// Returns a pooled or planned scenario's settings in the forecast's terms, with no arrivals and no shifts.
/// It returns nothing if a policy that the mode uses is not one of the built-in ones.
std::optional<ForecastSettings> forecast_settings(const SimulationSettings& settings);

}  // namespace fishbone
