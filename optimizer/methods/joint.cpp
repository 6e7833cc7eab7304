#include "optimizer/joint/joint.hpp"
#include "optimizer/method_registry.hpp"
#include "optimizer/objective/own_mode.hpp"
#include "optimizer/support/stages.hpp"

namespace fishbone {

namespace {

/// Without guards the history is the aim, so `joint` gives way to a simpler method that fits it better.
void keep_best_on_history(Slotting& slotting, const SlottingTask& task) {
  const SlottingProblem& problem = task.problem;
  SlottingSettings settings = task.settings;
  // Without copies, moving racks cannot change the number of moves.
  if (settings.objective == Goal::kMoves && !problem.racks.allow_copies()) settings.tabu.iterations = 0;
  const auto value = [&](const Slotting& of) {
    return cost_in_own_mode(of, problem, problem.history, settings.objective);
  };
  for (const auto method : {methods::coi, methods::ts_sc}) {
    Slotting rival = method({problem, settings, task.seed, task.threads}).slotting;
    if (value(rival) < value(slotting)) slotting = std::move(rival);
  }
}

}  // namespace

Optimized methods::joint(const SlottingTask& task) {
  Optimized result =
      joint_search(task.problem, task.settings, task.seed, task.threads, stage_of(task.progress, 0, 0.95));
  if (result.guards == Guards{} && !result.saving_on_splits && !result.rate_weights)
    keep_best_on_history(result.slotting, task);
  return result;
}

}  // namespace fishbone
