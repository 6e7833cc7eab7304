#pragma once

#include "optimizer/optimize.hpp"

namespace fishbone {

/// Searches SKUs to racks and racks to slots together, for the demand that the guards expect.
Optimized joint_search(const SlottingProblem& problem, const SlottingSettings& settings, std::uint64_t seed,
                       int threads, const Progress& progress);

}  // namespace fishbone
