#pragma once

#include "optimizer/objective/demand.hpp"

namespace fishbone {

/// Fills copy bins with the SKUs that save most there, greedily. A copy takes as many bins as its SKU, a
/// pinned SKU is not copied, and a bin in which no copy would save anything stays empty. Copies go at the
/// end of a rack's bins. If `racks.count` is stated, any free bin may take one, and further racks are added
/// as long as they save anything.
void add_copies(Slotting& slotting, const Demand& demand, const SlottingProblem& problem, Goal goal,
                int threads);

/// Does as add_copies() for every free bin of every rack, whatever the bins' kind. Gains are worked out
/// afresh about `batches` times.
void fill_free_bins(Slotting& slotting, const Demand& demand, const SlottingProblem& problem, Goal goal,
                    int threads, std::size_t batches);

}  // namespace fishbone
