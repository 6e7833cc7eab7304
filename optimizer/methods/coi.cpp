#include "optimizer/paper/coi.hpp"
#include "optimizer/paper/two_stage.hpp"
#include "optimizer/racks/packing.hpp"

namespace fishbone {

/// Fills racks with SKUs in the order of their cube-per-order index.
Optimized methods::coi(const SlottingTask& task) {
  return {placed_by_visits(pack_in_order(coi_ranking(task.problem), task.problem), task)};
}

}  // namespace fishbone
