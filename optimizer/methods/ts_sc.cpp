#include "optimizer/paper/two_stage.hpp"

namespace fishbone {

/// The paper's tabu search on storage correlation, which swaps racks that some wave needs both of.
Optimized methods::ts_sc(const SlottingTask& task) {
  return cluster_then_search(task, Neighbourhood::kCorrelatedPair);
}

}  // namespace fishbone
