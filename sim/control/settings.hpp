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

/// The scenario's `stock` section.
struct StockSettings {
  bool enabled = false;
  double units_per_bin = 100;
  /// The share of a SKU's room on a rack below which the rack is fetched to be refilled.
  double reorder_below = 0.2;
  /// For each SKU refilled.
  double refill_s = 20;
};

}  // namespace fishbone
