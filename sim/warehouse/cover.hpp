#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "sim/warehouse/distances.hpp"
#include "sim/warehouse/slotting.hpp"

namespace fishbone {

/// Chooses the racks that serve a set of SKUs. The objective and the replay of tours share this rule,
/// since with copies of SKUs the choice is part of the model. Not for sharing between threads.
class RackCover {
 public:
  /// Every one of the `sku_count` SKUs that will be asked for must be on a rack.
  RackCover(const Slotting& slotting, std::size_t sku_count, const Distances& distances);

  /// For each of `skus`, which are distinct and sorted, the rack to take it from; few racks in all.
  std::vector<RackId> choose(std::span<const SkuId> skus);
};

}  // namespace fishbone
