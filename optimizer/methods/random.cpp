#include "optimizer/paper/coi.hpp"
#include "optimizer/paper/two_stage.hpp"
#include "optimizer/racks/packing.hpp"

namespace fishbone {

/// Puts SKUs on racks, and racks in the nearest slots, at random.
Optimized methods::random(const SlottingTask& task) {
  const SlottingProblem& problem = task.problem;
  Random chance(task.seed, "random slotting");
  std::vector<SkuId> skus;
  for (const SkuId sku : problem.catalogue.ids()) skus.push_back(sku);
  chance.shuffle(skus);
  Slotting slotting = pack_in_order(skus, problem);
  IdVector<RackId, double> luck(slotting.racks.size());
  for (double& draw : luck) draw = chance.unit();
  place_by_use(slotting, luck, problem.distances.slots_nearest_first(), problem.catalogue);
  add_plain_copies(slotting, task);
  return {std::move(slotting)};
}

}  // namespace fishbone
