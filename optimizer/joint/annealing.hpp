#pragma once

#include "optimizer/objective/demand.hpp"
#include "sim/warehouse/progress.hpp"
#include "sim/warehouse/random.hpp"

namespace fishbone {

struct AnnealingPlan {
  Goal goal = Goal::kDistance;
  /// The work is measured in the steps that GainTable counts. Each takes a few nanoseconds.
  double work = 0;
  int threads = 1;
  /// This is the first temperature, as a share of the one that suits a fresh start.
  double warmth = 1;
};

/// Returns the work that annealing gets at an effort of 1. It grows no faster than the lines and the SKUs.
double usual_work(const Waves& history);

/// Returns the warmth that so much work can afford. A short search could not rebuild what a hot start breaks.
double warmth_for(double work, std::size_t skus);

/// Lowers the estimated cost of `demand` by moving SKUs between racks and racks between slots. No SKU may
/// be on two racks. Each round cuts the racks into blocks afresh, anneals the blocks side by side, and then
/// deals out the slots by use.
void anneal(Slotting& slotting, const Demand& demand, const SlottingProblem& problem,
            const AnnealingPlan& plan, Random random, const Progress& progress = {});

}  // namespace fishbone
