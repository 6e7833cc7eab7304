#include "optimizer/joint/finalists.hpp"

namespace fishbone {

/// One of the short searches with which `joint` begins. It tries no other settings and replays nothing.
Optimized methods::joint_quick(const SlottingTask& task) {
  return {JointSearch(task.problem).run(usual_aim(task.settings), task, kTrialWork)};
}

}  // namespace fishbone
