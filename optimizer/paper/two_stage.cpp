#include "optimizer/paper/two_stage.hpp"

#include "optimizer/paper/clustering.hpp"
#include "optimizer/paper/coi.hpp"
#include "optimizer/racks/copies.hpp"

namespace fishbone {
namespace {

Waves waves_of_history(const SlottingProblem& problem) {
  return make_waves(problem.history, problem.catalogue.size(), problem.wave_size);
}

}  // namespace

void add_plain_copies(Slotting& slotting, const SlottingTask& task) {
  if (!task.problem.racks.allow_copies()) return;
  add_copies(slotting, expected_demand(waves_of_history(task.problem), {}), task.problem, Goal::kDistance,
             task.threads);
}

Slotting placed_by_visits(Slotting packed, const SlottingTask& task) {
  place_by_visits(packed, task.problem);
  if (task.problem.racks.allow_copies()) {
    add_plain_copies(packed, task);
    place_by_visits(packed, task.problem);
  }
  return packed;
}

Optimized cluster_then_search(const SlottingTask& task, Neighbourhood neighbourhood) {
  Slotting clustered =
      cluster_by_itemsets(task.problem, waves_of_history(task.problem), task.settings.min_support);
  return tabu_search(placed_by_visits(std::move(clustered), task), task.problem, neighbourhood,
                     task.settings.tabu, Random(task.seed, "tabu search"), task.threads, task.progress);
}

}  // namespace fishbone
