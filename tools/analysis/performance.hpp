#pragma once

#include <vector>

#include "tools/analysis/bottleneck.hpp"

namespace fishbone {

/// How one slotting did under one set of settings.
struct Performance {
  /// This is empty if nothing was replayed, and the other members then mean nothing.
  std::vector<ReplicationFigures> replications;
  Estimates estimates;
  bool overloaded = false;
  /// This is false under an overload or a backlog, where cycle times only reflect the length of the run.
  bool cycle_times_valid = false;
  Bottleneck bottleneck;
};

/// Sums up replications that were run under `settings`.
Performance performance_of(std::vector<ReplicationFigures> replications, const SimulationSettings& settings);

}  // namespace fishbone
