#pragma once

#include "optimizer/optimize.hpp"
#include "sim/warehouse/random.hpp"

namespace fishbone {

/// Where the pairs of racks to swap come from.
enum class Neighbourhood {
  kAnyPair,         ///< TS
  kCorrelatedPair,  ///< TS_SC: two racks that some wave needs both of. If there are none, any pair.
};

/// Runs the paper's six steps of tabu search from the placement `start`. Returns the best placement met, with
/// a convergence point for the start and for each iteration.
Optimized tabu_search(Slotting start, const SlottingProblem& problem, Neighbourhood neighbourhood,
                      const TabuSettings& settings, Random random, int threads, const Progress& progress);

}  // namespace fishbone
