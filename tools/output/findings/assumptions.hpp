#pragma once

#include "tools/formats/scenario.hpp"
#include "tools/output/findings/finding.hpp"

namespace fishbone {

/// Names the few settings that decide a result, and marks those that have their default values. A setting
/// that the scenario sweeps is left out. Costs are named only `with_costs`.
void add_assumptions(const Scenario& scenario, bool with_costs, Findings& findings);

}  // namespace fishbone
