#include "optimizer/joint/search.hpp"

#include <algorithm>
#include <cmath>

#include "optimizer/joint/annealing.hpp"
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

void spread_over_aisles(Slotting& slotting, double spread, const SlottingProblem& problem, Random random) {
  const std::vector<SlotId> slots = best_slots_first(problem);
  IdVector<SlotId, double> rank(slots.size());
  for (std::size_t i = 0; i < slots.size(); ++i) rank[slots[i]] = static_cast<double>(i);
  IdVector<RackId, double> precedence;
  for (const Rack& rack : slotting.racks)
    precedence.push_back(-rank[rack.slot] -
                         spread * static_cast<double>(slotting.racks.size()) * random.unit());
  place_by_use(slotting, precedence, slots, problem.catalogue);
}

}  // namespace

JointSearch::JointSearch(const SlottingProblem& problem)
    : tight_(problem), history_(make_waves(problem.history, problem.catalogue.size(), problem.wave_size)) {
  tight_.racks = {.bins = problem.racks.bins + problem.racks.copy_bins / 2};
  // In a large catalogue, one order is all that is known of most pairs.
  starts_ = {pack_in_order(coi_ranking(tight_), tight_), cluster_by_itemsets(tight_, history_, 1)};
  for (Slotting& start : starts_) place_by_visits(start, tight_);
}

Slotting JointSearch::run(const SearchAim& aim, const SlottingTask& task, double share) const {
  const auto& [problem, settings, seed, threads, progress] = task;
  const Goal goal = settings.objective;
  const Demand demand = demand_in_own_mode(history_, aim.guards, problem, aim.weights);
  const double work = share * settings.effort * usual_work(history_);
  const AnnealingPlan plan{goal, work, threads, warmth_for(work, problem.catalogue.size())};
  Slotting slotting = std::ranges::min(starts_, {}, [&](const Slotting& start) {
    return estimated_cost(start, demand, tight_.distances, goal);
  });
  const double annealed = problem.racks.allow_copies() ? 0.25 : 0.85;
  anneal(slotting, demand, tight_, plan, Random(seed, "annealing"), stage_of(progress, 0, annealed));
  if (problem.racks.allow_copies()) {
    SlottingProblem wide = problem;
    wide.racks.count = static_cast<int>(racks_needed(problem.catalogue, problem.racks));
    scatter(slotting, demand, wide, plan, Random(seed, "scatter"), stage_of(progress, annealed, 0.85),
            share < 1);
  }
  if (aim.weights.spread > 0) {
    spread_over_aisles(slotting, aim.weights.spread, problem, Random(seed, "spread"));
  } else if (!problem.pooling) {
    // Only in tours does an AGV go from one rack of a wave to the next.
    PlacementCost cost(slotting, problem, whole_weights(history_, aim.guards));
    polish_placement(cost, racks_to_polish(slotting, problem.catalogue, history_, aim.guards),
                     problem.distances, kPolishStopsPerWork * work, Random(seed, "polish"), threads);
    for (const RackId rack : slotting.racks.ids()) slotting.racks[rack].slot = cost.slots()[rack];
  }
  return slotting;
}

}  // namespace fishbone
