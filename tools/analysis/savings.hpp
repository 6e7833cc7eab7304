#pragma once

#include <optional>
#include <span>
#include <vector>

#include "optimizer/objective/objective.hpp"
#include "tools/analysis/estimate.hpp"

namespace fishbone {

/// The objective of a slotting on one set of orders.
struct ObjectiveInBlocks {
  Objective total;
  /// These are the objectives of consecutive blocks of the orders. They add up to `total` and give savings
  /// their intervals.
  std::vector<Objective> blocks;
};

ObjectiveInBlocks evaluate_in_blocks(const Slotting& slotting, const Catalogue& catalogue,
                                     std::span<const Order> orders, const Distances& distances,
                                     int wave_size);

/// Each saving is a share of the baseline. There is none where there are no orders.
struct Savings {
  std::optional<Estimate> rack_moves;
  std::optional<Estimate> distance;
};

/// Returns what `objective` saves against `baseline`. Both must be of the same orders on the same floor.
Savings savings_of(const ObjectiveInBlocks& objective, const ObjectiveInBlocks& baseline);

}  // namespace fishbone
