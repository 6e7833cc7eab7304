#pragma once

#include <cstdint>
#include <span>

#include "optimizer/problem.hpp"

namespace fishbone {

struct LowerBound {
  std::int64_t rack_moves = 0;
  Distance distance;
};

/// Returns figures that evaluate() cannot go below on `orders`, for any slotting on this floor with these
/// racks, even one fitted to those very orders. It assumes copies of SKUs only if `racks` has copy bins.
LowerBound lower_bound(const Catalogue& catalogue, std::span<const Order> orders, const Distances& distances,
                       const RackSettings& racks, int wave_size);

}  // namespace fishbone
