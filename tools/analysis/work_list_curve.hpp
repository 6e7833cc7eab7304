#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "optimizer/reslot/reslot.hpp"

namespace fishbone {

/// The objective after the first so many relocations of a work list.
struct WorkListPoint {
  std::size_t relocations = 0;
  Objective history;
  Objective holdout;
  /// This is the forecast for the replayed orders, where the site pools them.
  std::optional<Forecast> forecast;
};

using Forecaster = std::function<std::optional<Forecast>(const Slotting&)>;

/// Returns the points for no relocation, for all, and for up to 19 points between.
std::vector<WorkListPoint> work_list_curve(const Reslotted& work, Slotting current, const OrderBook& book,
                                           const Distances& distances, int wave_size,
                                           const Forecaster& forecast_for = {});

}  // namespace fishbone
