#pragma once

#include <vector>

#include "optimizer/objective/placement_cost.hpp"
#include "sim/warehouse/random.hpp"

namespace fishbone {

/// Swaps the slots of `racks` while that shortens the exact distance, until no swap is found or about
/// `stops` stops have been rerouted. It tries racks about equally far from the stations, which moves related
/// racks together at little cost in loaded travel.
void polish_placement(PlacementCost& cost, std::vector<RackId> racks, const Distances& distances,
                      double stops, Random random, int threads);

}  // namespace fishbone
