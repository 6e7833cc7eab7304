#pragma once

#include <optional>
#include <span>

#include "optimizer/forecast/forecast.hpp"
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
  /// This is how the site pools its orders. It is empty for tours.
  std::optional<ForecastControl> pooling;
  /// If SKUs have further bins, a method is given their lots in the place of SKUs; see Lots. This then names
  /// the SKU of each lot, and otherwise it is empty.
  std::span<const SkuId> sku_of_lot;
};

}  // namespace fishbone
