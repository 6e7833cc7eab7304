#pragma once

#include <algorithm>

#include "sim/control/policies.hpp"
#include "sim/warehouse/policy_weights.hpp"

namespace fishbone {

/// Among the oldest orders, chooses the one with the largest share of its lines on racks that are coming
/// anyway.
class BestMatch final : public OrderPolicy {
 public:
  Choice choose(std::span<const OrderId> waiting, std::span<const StationId> stations,
                const PoolView& pool) override {
    using namespace policy_weights::best_match;
    // An order that matches nothing must not wait for ever.
    const std::size_t considered =
        passed_over_ >= kOrdersCompared ? 1 : std::min(waiting.size(), kOrdersCompared);
    Choice best;
    double best_share = 0;
    for (std::size_t order = 0; order < considered; ++order) {
      const std::vector<OrderLine>& lines = pool.order(waiting[order]).lines;
      for (std::size_t station = 0; station < std::min(stations.size(), kStationsCompared); ++station) {
        const auto matched = std::ranges::count_if(
            lines, [&](const OrderLine& line) { return pool.is_coming(line.sku, stations[station]); });
        const double share = static_cast<double>(matched) / static_cast<double>(lines.size());
        if (share > best_share) {
          best = {order, station};
          best_share = share;
        }
      }
    }
    passed_over_ = best.order == 0 ? 0 : passed_over_ + 1;
    return best;
  }

 private:
  std::size_t passed_over_ = 0;
};

}  // namespace fishbone
