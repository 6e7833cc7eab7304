#pragma once

#include "optimizer/method_registry.hpp"
#include "optimizer/paper/tabu_search.hpp"

// Steps for methods that first put SKUs on racks and then racks in slots.
namespace fishbone {

/// Fills the copy bins by one plain rule, so that methods are compared on equal bins.
void add_plain_copies(Slotting& slotting, const SlottingTask& task);

/// Completes packed racks: it fills their copy bins, and stands the most visited nearest to the stations.
Slotting placed_by_visits(Slotting packed, const SlottingTask& task);

/// Runs the paper's two stages: it clusters SKUs by frequent itemsets, then places the racks by tabu search.
Optimized cluster_then_search(const SlottingTask& task, Neighbourhood neighbourhood);

}  // namespace fishbone
