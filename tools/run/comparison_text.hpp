#pragma once

#include <string>

#include "tools/run/comparison.hpp"

namespace fishbone {

/// A line on the floor and the fleet.
std::string describe_site(const Floor& floor, const SimulationSettings& settings);

/// The tables and sentences that run, optimize and simulate end with.
std::string comparison_text(const Comparison& comparison, const Scenario& scenario, const InputReport& input,
                            const Floor& floor);

}  // namespace fishbone
