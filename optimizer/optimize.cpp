#include "optimizer/optimize.hpp"

#include <algorithm>

#include "optimizer/clustering.hpp"
#include "optimizer/coi.hpp"
#include "optimizer/copies.hpp"
#include "optimizer/joint.hpp"
#include "optimizer/objective.hpp"
#include "optimizer/packing.hpp"
#include "optimizer/stages.hpp"
#include "optimizer/tabu_search.hpp"

namespace fishbone {
namespace {

Slotting shuffled_racks(const SlottingProblem& problem, Random random) {
  std::vector<SkuId> skus;
  for (const SkuId sku : problem.catalogue.ids()) skus.push_back(sku);
  random.shuffle(skus);
  Slotting slotting = pack_in_order(skus, problem);
  IdVector<RackId, double> luck(slotting.racks.size());
  std::ranges::generate(luck, [&] { return random.unit(); });
  place_by_use(slotting, luck, problem.distances.slots_nearest_first(), problem.catalogue);
  return slotting;
}

/// Every method fills its copy bins by the same rule, so that methods are compared on equal bins.
void add_plain_copies(Slotting& slotting, const SlottingProblem& problem, const Waves& history, int threads) {
  add_copies(slotting, expected_demand(history, {}), problem, Goal::kDistance, threads);
}

Optimized two_stage(Method method, const SlottingProblem& problem, const SlottingSettings& settings,
                    std::uint64_t seed, int threads, const Progress& progress) {
  const Waves history = make_waves(problem.history, problem.catalogue.size(), problem.wave_size);
  if (method == Method::kRandom) {
    Slotting slotting = shuffled_racks(problem, Random(seed, "random slotting"));
    add_plain_copies(slotting, problem, history, threads);
    return {std::move(slotting)};
  }
  Slotting slotting = method == Method::kCoi ? pack_in_order(coi_ranking(problem), problem)
                                             : cluster_by_itemsets(problem, history, settings.min_support);
  place_by_visits(slotting, problem);
  if (problem.racks.copy_bins > 0) {
    add_plain_copies(slotting, problem, history, threads);
    place_by_visits(slotting, problem);
  }
  if (method == Method::kCoi) return {std::move(slotting)};
  return tabu_search(std::move(slotting), problem,
                     method == Method::kTs ? Neighbourhood::kAnyPair : Neighbourhood::kCorrelatedPair,
                     settings.tabu, Random(seed, "tabu search"), threads, progress);
}

/// Without guards the history is the aim, so `joint` gives way to a simpler method that fits it better.
void keep_best_on_history(Slotting& slotting, const SlottingProblem& problem, SlottingSettings settings,
                          std::uint64_t seed, int threads) {
  // Without copies, moving racks cannot change the number of moves.
  if (settings.objective == Goal::kMoves && problem.racks.copy_bins == 0) settings.tabu.iterations = 0;
  const auto value = [&](const Slotting& of) {
    return evaluate(of, problem.catalogue, problem.history, problem.distances, problem.wave_size)
        .value(settings.objective);
  };
  for (const Method method : {Method::kCoi, Method::kTsSc}) {
    Slotting rival = two_stage(method, problem, settings, seed, threads, {}).slotting;
    if (value(rival) < value(slotting)) slotting = std::move(rival);
  }
}

}  // namespace

std::string_view method_name(Method method) {
  switch (method) {
    case Method::kRandom:
      return "random";
    case Method::kCoi:
      return "coi";
    case Method::kTs:
      return "ts";
    case Method::kTsSc:
      return "ts_sc";
    case Method::kJoint:
      break;
  }
  return "joint";
}

std::size_t racks_needed(const Catalogue& catalogue, const RackSettings& racks) {
  return count_racks(catalogue, racks.bins);
}

Optimized optimize(Method method, const SlottingProblem& problem, const SlottingSettings& settings,
                   std::uint64_t seed, int threads, const Progress& progress) {
  Optimized result = method == Method::kJoint
                         ? joint_search(problem, settings, seed, threads, stage_of(progress, 0, 0.95))
                         : two_stage(method, problem, settings, seed, threads, progress);
  if (result.guards == Guards{}) keep_best_on_history(result.slotting, problem, settings, seed, threads);
  if (progress) progress(1);
  return result;
}

}  // namespace fishbone
