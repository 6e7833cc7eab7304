#pragma once

#include "optimizer/problem.hpp"
#include "sim/control/policy_registry.hpp"
#include "sim/engine/settings.hpp"

namespace fishbone {

/// Returns the settings under which slottings are scored for their rate: the site's own, at full load, and
/// without the calendar and the breakdowns, which slow every slotting alike.
SimulationSettings settings_for_scoring(const SimulationSettings& settings);

/// Returns a meter that replays the problem's history, each question in a process of its own. `policies` and
/// all that `problem` refers to must outlive it. The meter throws SettingError if the site cannot run.
RateMeter rate_meter(const SlottingProblem& problem, const SimulationSettings& settings,
                     const PolicyRegistry& policies, std::uint64_t seed);

}  // namespace fishbone
