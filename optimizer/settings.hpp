#pragma once

#include <vector>

namespace fishbone {

enum class Method { kRandom, kCoi, kTs, kTsSc, kJoint };
enum class Goal { kDistance, kMoves };

/// The scenario's `slotting` section.
struct SlottingSettings {
  std::vector<Method> methods{Method::kCoi, Method::kTsSc};
  /// What `joint` minimizes.
  Goal objective = Goal::kDistance;
};

}  // namespace fishbone
