#include "optimizer/joint/joint.hpp"

#include <algorithm>
#include <cmath>

#include "optimizer/joint/annealing.hpp"
#include "optimizer/joint/guard_choice.hpp"
#include "optimizer/joint/polish.hpp"
#include "optimizer/joint/scatter.hpp"
#include "optimizer/objective/own_mode.hpp"
#include "optimizer/paper/clustering.hpp"
#include "optimizer/paper/coi.hpp"
#include "optimizer/racks/packing.hpp"
#include "optimizer/support/stages.hpp"

namespace fishbone {
namespace {

// Stops rerouted in the last stage for each step of annealing.
constexpr double kPolishStopsPerWork = 0.015;
// The exact cost takes whole weights; this many stand for 1.
constexpr double kWeightSteps = 16;

Slotting better_start(const SlottingProblem& problem, const Waves& history, const Demand& demand,
                      const SlottingSettings& settings) {
  Slotting clustered = cluster_by_itemsets(problem, history, settings.min_support);
  Slotting ranked = pack_in_order(coi_ranking(problem), problem);
  place_by_visits(clustered, problem);
  const auto cost = [&](const Slotting& slotting) {
    return estimated_cost(slotting, demand, problem.distances, settings.objective);
  };
  return cost(clustered) < cost(ranked) ? clustered : ranked;
}

/// The history would send the racks of new SKUs to the far end, so where orders are assumed of them they
/// stay.
std::vector<RackId> racks_to_polish(const Slotting& slotting, const Catalogue& catalogue,
                                    const Waves& history, const Guards& guards) {
  std::vector<RackId> racks = movable_racks(slotting, catalogue);
  if (guards.new_sku_orders == 0) return racks;
  std::erase_if(racks, [&](RackId rack) {
    const std::vector<SkuId>& bins = slotting.racks[rack].bins;
    return 2 * std::ranges::count_if(bins, [&](SkuId sku) { return history.of_sku[sku].empty(); }) >
           std::ssize(bins);
  });
  return racks;
}

IdVector<WaveId, int> whole_weights(const Waves& history, const Guards& guards) {
  IdVector<WaveId, int> weights;
  for (const double weight : wave_weights(history, {.recency_half_life = guards.recency_half_life})) {
    weights.push_back(std::max(1, static_cast<int>(std::lround(weight * kWeightSteps))));
  }
  return weights;
}

}  // namespace

Optimized joint_search(const SlottingProblem& problem, const SlottingSettings& settings, std::uint64_t seed,
                       int threads, const Progress& progress) {
  const auto [guards, saving] = choose_guards(problem, settings, seed, threads, stage_of(progress, 0, 0.5));
  const Waves history = make_waves(problem.history, problem.catalogue.size(), problem.wave_size);
  const Demand demand = demand_in_own_mode(history, guards, problem);
  const double work = settings.effort * usual_work(history);

  const AnnealingPlan plan{settings.objective, work, threads};
  const double annealed = problem.racks.allow_copies() ? 0.6 : 0.9;
  // With half of the copy bins, the SKUs need fewer racks, and the others can be made of copies alone.
  SlottingProblem tight = problem;
  tight.racks = {.bins = problem.racks.bins + problem.racks.copy_bins / 2};
  Slotting slotting = better_start(tight, history, demand, settings);
  anneal(slotting, demand, tight, plan, Random(seed, "annealing"), stage_of(progress, 0.5, annealed));
  if (problem.racks.allow_copies()) {
    SlottingProblem wide = problem;
    wide.racks.count = static_cast<int>(racks_needed(problem.catalogue, problem.racks));
    scatter(slotting, demand, wide, plan, Random(seed, "scatter"), stage_of(progress, annealed, 0.9));
  }
  // Only in tours does an AGV go from one rack of a wave to the next.
  if (!problem.pooling) {
    PlacementCost cost(slotting, problem, whole_weights(history, guards));
    polish_placement(cost, racks_to_polish(slotting, problem.catalogue, history, guards), problem.distances,
                     kPolishStopsPerWork * work, Random(seed, "polish"), threads);
    for (const RackId rack : slotting.racks.ids()) slotting.racks[rack].slot = cost.slots()[rack];
  }
  return {.slotting = std::move(slotting), .guards = guards, .saving_on_splits = saving};
}

}  // namespace fishbone
