#pragma once

#include "optimizer/objective/waves.hpp"
#include "optimizer/problem.hpp"

namespace fishbone {

/// Runs the paper's first stage. It takes the frequent itemsets by falling support, larger sets first on a
/// tie, and merges the groups that each one touches if together they fit a rack. Groups then go onto racks,
/// fullest first, and the SKUs left alone fill up in COI order.
Slotting cluster_by_itemsets(const SlottingProblem& problem, const Waves& waves, int min_support);

}  // namespace fishbone
