#pragma once

#include <filesystem>
#include <optional>
#include <vector>

namespace fishbone {

/// Stands for the name of a slotting method. method_named() gives the value for any name that is not here.
enum class Method { kRandom, kCoi, kTs, kTsSc, kJoint };
enum class Goal { kDistance, kMoves };

/// The paper's T, beta and eta.
struct TabuSettings {
  int iterations = 500;
  /// Swaps priced in each iteration. Not stated: up to 100, fewer where the history makes a swap dear.
  std::optional<int> candidates;
  int tabu_length = 10;
};

/// Ways to aim at future orders and not fit the history too closely. The defaults are off.
struct Guards {
  /// The age, as a share of the history, at which an order counts half; 0 for equal weights.
  double recency_half_life = 0;
  /// Two SKUs count as ordered together only if that many waves hold both.
  int min_pair_orders = 1;
  /// Orders assumed of a SKU with its neighbours by code, as a multiple of the root of its order count.
  double code_affinity = 0;
  /// The orders assumed for each SKU that the history does not name.
  double new_sku_orders = 0;
  /// The chance that a line would be missing if its wave came again.
  double line_dropout = 0;
  /// A wave of n lines counts n to the power of minus this.
  double large_wave_discount = 0;
  bool operator==(const Guards&) const = default;
};

/// The guards of `joint` and of re-slotting. If any is stated, those not stated are off.
struct GuardSettings {
  /// Where none is stated: whether they are chosen on a split inside the history, or all off.
  bool choose = true;
  std::optional<double> recency_half_life;
  std::optional<int> min_pair_orders;
  std::optional<double> code_affinity;
  std::optional<double> new_sku_orders;
  std::optional<double> line_dropout;
  std::optional<double> large_wave_discount;
};

/// The scenario's `slotting` section.
struct SlottingSettings {
  std::vector<Method> methods{Method::kCoi, Method::kTsSc};
  /// What `joint` and re-slotting minimize.
  Goal objective = Goal::kDistance;
  /// The waves that must hold a set of SKUs for Apriori to call it frequent.
  int min_support = 2;
  TabuSettings tabu;
  /// The work `joint` does, as a multiple of the default.
  double effort = 1;
  GuardSettings guards;
  /// The file with the site's slotting today; empty if there is nothing to re-slot.
  std::filesystem::path current;
  /// The most relocations that re-slotting may ask for.
  int relocations = 100;
};

}  // namespace fishbone
