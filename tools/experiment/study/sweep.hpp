#pragma once

#include <span>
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

/// Returns the notes on idle keys that hold in every one of the scenarios, of which there must be one.
std::vector<std::string> notes_idle_in_all(std::span<const Scenario* const> scenarios);

std::size_t count_combinations(std::span<const SweepAxis> axes);

/// Returns the values of the combination with that index. The last key changes fastest.
std::vector<SweptValue> values_of(std::span<const SweepAxis> axes, std::size_t index);

/// Returns `base` with that combination too. Errors in the values are placed at the key `source`.
SweptScenario with_combination(const SweptScenario& base, std::span<const SweepAxis> axes, std::size_t index,
                               const std::string& source);

}  // namespace fishbone
