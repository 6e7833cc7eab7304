#pragma once

#include <vector>

#include "optimizer/objective/demand.hpp"
#include "optimizer/reslot/reslot.hpp"
#include "sim/warehouse/random.hpp"

namespace fishbone {

/// A step that lowers the estimated cost.
struct ReslotOffer {
  ReslotStep step;
  double gain_per_relocation = 0;
};

/// Returns the best single relocation and the best trade for each SKU and each rack that may move, the most
/// rewarding first. A SKU on several racks is offered only with its bins on the first of them.
std::vector<ReslotOffer> reslot_offers(const Slotting& slotting, const Demand& demand,
                                       const SlottingProblem& problem, Goal goal, Random& random,
                                       int threads);

}  // namespace fishbone
