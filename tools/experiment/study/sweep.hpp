#pragma once

#include <string>
#include <vector>

#include "tools/experiment/points/study_point.hpp"

namespace fishbone {

struct SweptScenario {
  Scenario scenario;
  std::vector<SweptValue> values;
};

/// Every combination of the swept values, the last key changing fastest; without a sweep, `base` alone.
std::vector<SweptScenario> sweep_scenarios(const Scenario& base);

}  // namespace fishbone
