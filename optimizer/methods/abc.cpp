#include <array>

#include "optimizer/paper/coi.hpp"
#include "optimizer/paper/two_stage.hpp"
#include "optimizer/racks/packing.hpp"

namespace fishbone {

/// Cuts the SKUs into three classes by turnover. Each class gets a zone of its own, and is random within it.
Optimized methods::abc(const SlottingTask& task) {
  constexpr std::array kShareUpToClass{0.2, 0.5, 1.0};
  const SlottingProblem& problem = task.problem;
  const std::vector<SkuId> ranking = coi_ranking(problem);
  Random chance(task.seed, "abc slotting");
  std::vector<SkuId> skus;
  for (const double share : kShareUpToClass) {
    const auto end = ranking.begin() + std::lround(share * static_cast<double>(ranking.size()));
    std::vector<SkuId> of_class(ranking.begin() + std::ssize(skus), end);
    chance.shuffle(of_class);
    skus.insert(skus.end(), of_class.begin(), of_class.end());
  }
  Slotting slotting = pack_in_order(skus, problem);
  IdVector<RackId, double> precedence;
  for (const RackId rack : slotting.racks.ids()) precedence.push_back(-static_cast<double>(rack.index()));
  const std::vector<SlotId> slots = best_slots_first(problem);
  place_by_use(slotting, precedence, slots, problem.catalogue);
  add_plain_copies(slotting, task);
  // Further racks hold copies of fast movers, so they join the first class.
  precedence.resize(slotting.racks.size(), 1);
  place_by_use(slotting, precedence, slots, problem.catalogue);
  return {std::move(slotting)};
}

}  // namespace fishbone
