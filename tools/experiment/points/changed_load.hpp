#pragma once

#include "tools/experiment/points/inputs.hpp"

namespace fishbone {

/// Returns whether change_load() would change anything.
bool is_load_changed(const Inputs& inputs, const LoadSettings& load);

/// Applies `load.replay` to the book and, if orders arrive by their timestamps, `load.within_shifts` and
/// `load.growth`. The result is the same for every seed, since it is the demand that a site is sized for.
void change_load(Inputs& inputs, const SimulationSettings& settings);

}  // namespace fishbone
