#pragma once

#include <functional>
#include <vector>

#include "sim/stats/checkpoint.hpp"
#include "sim/stats/window.hpp"

namespace fishbone {

/// Keeps checkpoints at equal steps of lines. It doubles the step whenever it has too many.
class CheckpointLog {
 public:
  /// `look` must return the state of the run at that moment. Only moments within `window` are kept.
  CheckpointLog(Window window, std::function<Checkpoint()> look) : window_(window), look_(std::move(look)) {}

  void line_picked(Seconds now);
  /// Keeps nothing after `now`.
  void close(Seconds now) { window_.to = std::min(window_.to, now); }

  const std::vector<Checkpoint>& checkpoints() const { return checkpoints_; }

 private:
  Window window_;
  std::function<Checkpoint()> look_;
  std::size_t lines_ = 0;
  std::size_t step_ = 4;
  std::vector<Checkpoint> checkpoints_;
};

}  // namespace fishbone
