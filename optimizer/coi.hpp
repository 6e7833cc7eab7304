#pragma once

#include <vector>

#include "optimizer/problem.hpp"

namespace fishbone {

/// All SKUs by falling order count per unit of space, ties by code. A SKU's space is its volume. One
/// without a volume takes its bins, each at the mean volume a bin of those that have one.
std::vector<SkuId> coi_ranking(const SlottingProblem& problem);

/// Deals the movable racks' slots out again: the higher a rack's `use`, the nearer the stations.
void place_by_use(Slotting& slotting, const IdVector<RackId, double>& use, const SlottingProblem& problem);

/// The same, by the rack moves of the history.
void place_by_visits(Slotting& slotting, const SlottingProblem& problem);

}  // namespace fishbone
