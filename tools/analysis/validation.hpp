#pragma once

#include <optional>
#include <span>

#include "optimizer/forecast/forecast.hpp"
#include "optimizer/objective/objective.hpp"
#include "tools/analysis/replications.hpp"

namespace fishbone {

/// A predicted and a measured figure, and the terms that add up to measured less predicted.
struct Gap {
  double predicted = 0;
  double measured = 0;
  double unfinished = 0;
  double service = 0;
  double detours = 0;
  double pooling = 0;
  /// The terms above are measured. This is what they leave unexplained.
  double other = 0;
};

/// Why a replay differs from its forecast. The forecast allows for pooling, and for detours except in tours,
/// so it has no such terms.
struct ForecastGaps {
  Gap rack_moves;
  Gap station_visits;
  Gap metres;
  /// This is empty unless both the forecast and the replay have a rate.
  std::optional<Gap> orders_per_hour;
};

/// Why a replay differs from the objective; docs/output.md defines the terms.
struct Validation {
  Gap rack_moves;
  Gap metres;
  /// This is the share of AGV time spent queued, blocked or waiting for a rack. It is empty if the run ended
  /// within its warm-up.
  std::optional<double> waiting_share;
};

/// Compares a replay with its prediction. `predicted` must be the objective of the `orders` that `runs`
/// replayed.
Validation validate_replay(const Objective& predicted, std::span<const Order> orders, Replications runs,
                           Mode mode);

/// Compares a replay with the forecast for the `orders` that `runs` replayed.
ForecastGaps forecast_gaps(const Forecast& forecast, std::span<const Order> orders, Replications runs,
                           Mode mode);

}  // namespace fishbone
