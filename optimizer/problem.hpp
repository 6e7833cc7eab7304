#pragma once

#include <span>

#include "sim/warehouse/distances.hpp"
#include "sim/warehouse/orders.hpp"
#include "sim/warehouse/slotting.hpp"

namespace fishbone {

/// All that an optimizer may know. The holdout is not here.
struct SlottingProblem {
  const Distances& distances;
  const Catalogue& catalogue;
  std::span<const Order> history;
  RackSettings racks;
  int wave_size = 1;
};

}  // namespace fishbone
