#pragma once

#include <string>

namespace fishbone {

enum class Mode { kTours, kPooled };
enum class Collisions { kAvoid, kIgnore };

/// The scenario's `control` section. Policies are named as in a PolicyRegistry and apply to pooled mode.
struct ControlSettings {
  Mode mode = Mode::kTours;
  Collisions collisions = Collisions::kAvoid;
  int wave_size = 1;
  /// Orders a station works on at once.
  int open_orders = 12;
  /// `first_come` or `best_match`.
  std::string order_policy = "first_come";
  /// `most_lines` or `oldest_order`.
  std::string rack_policy = "most_lines";
  /// `nearest` or `longest_idle`.
  std::string agv_policy = "nearest";
  /// `own_slot` or `nearest_free`.
  std::string return_policy = "own_slot";
};

}  // namespace fishbone
