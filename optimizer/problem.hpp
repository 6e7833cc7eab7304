#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "optimizer/forecast/forecast.hpp"
#include "sim/warehouse/distances.hpp"
#include "sim/warehouse/orders.hpp"
#include "sim/warehouse/progress.hpp"
#include "sim/warehouse/slotting.hpp"

namespace fishbone {

/// Asks how fast a site picks with one slotting, on orders like those from `first` to before `end` of the
/// history.
struct RateQuestion {
  Slotting slotting;
  std::size_t first = 0;
  std::size_t end = 0;
  /// The answer should rest on about this many lines.
  std::size_t lines = 0;
};

/// What a line takes at full load.
struct LineTimes {
  /// This is the time from one picked line of the site to the next.
  Seconds of_site{};
  /// AGVs drive this long for each line.
  Seconds of_driving{};
};

/// Answers each question, with up to `threads` cores. It gives every slotting the same orders and chance.
using RateMeter =
    std::function<std::vector<LineTimes>(std::span<const RateQuestion>, int threads, const Progress&)>;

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
  /// Goal::kRate scores slottings with this. If it is empty, that goal goes by the distance.
  RateMeter measure_rates;
};

}  // namespace fishbone
