#pragma once

#include "tools/experiment/points/study_point.hpp"

namespace fishbone {

/// Sustained orders a working hour that a site cannot exceed, from the time that picking takes alone.
struct RateLimits {
  /// No picker works more than all the time.
  double of_pickers = 0;
  /// An AGV stands at the station while its rack is picked from.
  double of_one_agv = 0;
};

RateLimits rate_limits(const StudyPoint& point);

/// Returns the pickers' rate at the replayed orders' mean picking time, or nothing if that is 0.
std::optional<PickerLimit> what_pickers_allow(const StudyPoint& point);

}  // namespace fishbone
