#pragma once

#include "optimizer/optimize.hpp"

namespace fishbone {

/// Searches for the SKUs' racks and the racks' slots together, aiming at the demand that the guards expect.
/// It gives way to a simple method that does better on splits inside the history.
Optimized joint_search(const SlottingProblem& problem, const SlottingSettings& settings, std::uint64_t seed,
                       int threads, const Progress& progress);

}  // namespace fishbone
