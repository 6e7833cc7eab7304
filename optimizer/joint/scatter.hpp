#pragma once

#include "optimizer/joint/annealing.hpp"

namespace fishbone {

/// Searches for the number of each SKU's copies and for the racks of all of them together. It takes turns at
/// filling free bins with copies, settling which copy serves each line, and annealing the copies as if each
/// were a SKU of its own. Copies that serve least then give up their bins. All of a rack's bins are alike
/// here. A brief search takes fewer turns, and fills the bins less carefully.
void scatter(Slotting& slotting, const Demand& demand, const SlottingProblem& problem,
             const AnnealingPlan& plan, Random random, const Progress& progress = {}, bool is_brief = false);

}  // namespace fishbone
