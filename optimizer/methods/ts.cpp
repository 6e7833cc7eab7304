#include "optimizer/paper/two_stage.hpp"

namespace fishbone {

/// The paper's plain tabu search, which swaps any two racks.
Optimized methods::ts(const SlottingTask& task) {
  return cluster_then_search(task, Neighbourhood::kAnyPair);
}

}  // namespace fishbone
