#include "optimizer/coi.hpp"
#include "optimizer/packing.hpp"
#include "optimizer/two_stage.hpp"

namespace fishbone {

/// Fills racks with SKUs in the order of their cube-per-order index.
Optimized methods::coi(const SlottingTask& task) {
  return {placed_by_visits(pack_in_order(coi_ranking(task.problem), task.problem), task)};
}

}  // namespace fishbone
