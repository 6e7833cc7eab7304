#pragma once

#include <optional>
#include <span>
#include <vector>

#include "optimizer/objective.hpp"
#include "tools/run/estimate.hpp"

namespace fishbone {

/// The objective of a slotting on one set of orders.
struct Appraisal {
  Objective total;
  /// Of consecutive blocks of the orders, which add up to `total` and give savings their intervals.
  std::vector<Objective> blocks;
};

Appraisal appraise(const Slotting& slotting, const Catalogue& catalogue, std::span<const Order> orders,
                   const Distances& distances, int wave_size);

/// As shares of the baseline; none where there are no orders.
struct Savings {
  std::optional<Estimate> rack_moves;
  std::optional<Estimate> distance;
};

/// Both must be of the same orders on the same floor.
Savings savings_of(const Appraisal& appraisal, const Appraisal& baseline);

}  // namespace fishbone
