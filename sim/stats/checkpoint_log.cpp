#include "sim/stats/checkpoint_log.hpp"

namespace fishbone {

void CheckpointLog::line_picked(Seconds now) {
  constexpr std::size_t kMostCheckpoints = 2048;
  if (++lines_ % step_ != 0 || !window_.contains(now)) return;
  checkpoints_.push_back(look_());
  checkpoints_.back().lines = static_cast<double>(lines_);
  if (checkpoints_.size() < kMostCheckpoints) return;
  step_ *= 2;
  std::erase_if(checkpoints_,
                [&](const Checkpoint& each) { return static_cast<std::size_t>(each.lines) % step_ != 0; });
}

}  // namespace fishbone
