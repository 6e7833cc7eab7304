#include "optimizer/paper/two_stage.hpp"
#include "optimizer/racks/packing.hpp"

namespace fishbone {

/// Fills racks with SKUs in the byte order of their codes, which is that of the catalogue.
Optimized methods::by_code(const SlottingTask& task) {
  std::vector<SkuId> skus;
  for (const SkuId sku : task.problem.catalogue.ids()) skus.push_back(sku);
  return {placed_by_visits(pack_in_order(skus, task.problem), task)};
}

}  // namespace fishbone
