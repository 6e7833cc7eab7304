#pragma once

#include <vector>

#include "optimizer/problem.hpp"

namespace fishbone {

/// All SKUs by falling order count per unit of space, ties by code. A SKU's space is its volume. One
/// without a volume takes its bins, each at the mean volume a bin of those that have one.
std::vector<SkuId> coi_ranking(const SlottingProblem& problem);

/// The higher a rack's `use`, the earlier its slot in `best_first`. Pinned racks and their slots are skipped.
void place_by_use(Slotting& slotting, const IdVector<RackId, double>& use,
                  const std::vector<SlotId>& best_first, const Catalogue& catalogue);

/// The more rack moves in the history, the nearer the stations.
void place_by_visits(Slotting& slotting, const SlottingProblem& problem);

}  // namespace fishbone
