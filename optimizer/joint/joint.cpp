#include "optimizer/joint/joint.hpp"

#include "optimizer/joint/finalists.hpp"
#include "optimizer/support/stages.hpp"

namespace fishbone {

Optimized joint_search(const SlottingProblem& problem, const SlottingSettings& settings, std::uint64_t seed,
                       int threads, const Progress& progress) {
  const auto stage = [&](double from, double to) {
    return SlottingTask{problem, settings, seed, threads, stage_of(progress, from, to)};
  };
  const Splits splits(stage(0, 0));
  SearchChoice search = choose_search(stage(0, 0.5), splits);
  const SimpleChoice simple =
      search.score ? try_simple_methods(stage(0.5, 0.65), splits, *search.score) : SimpleChoice{};
  Optimized result{.guards = search.aim.guards, .saving_on_splits = simple.saving, .same_as = simple.method};
  if (settings.objective == Goal::kRate) result.rate_weights = search.aim.weights;
  if (simple.method) {
    result.slotting = MethodRegistry::built_in().optimize(*simple.method, stage(0.65, 1)).slotting;
    return result;
  }
  result.slotting = JointSearch(problem).run(search.aim, stage(0.65, 0.95));
  if (!splits.measure_rates()) return result;
  // Where a few racks limit the rate, a search can be unlucky. It then loses even on orders that it has seen.
  const std::vector<Slotting> both[] = {{result.slotting}, {search.on_newest_split}};
  const std::vector<Score> scores = splits.score(both, stage_of(progress, 0.95, 1));
  if (scores[1].rank < (1 - kLeadToWin) * scores[0].rank) result.slotting = std::move(search.on_newest_split);
  return result;
}

}  // namespace fishbone
