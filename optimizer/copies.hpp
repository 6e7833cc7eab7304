#pragma once

#include "optimizer/demand.hpp"

namespace fishbone {

/// Fills copy bins with the SKUs that save most there, greedily. A copy takes as many bins as its SKU, a
/// pinned SKU is not copied, and a bin in which no copy would save anything stays empty. Copies go at the
/// end of a rack's bins.
void add_copies(Slotting& slotting, const Demand& demand, const SlottingProblem& problem, Goal goal,
                int threads);

}  // namespace fishbone
