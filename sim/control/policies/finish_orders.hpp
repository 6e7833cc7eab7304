#pragma once

#include <algorithm>

#include "sim/control/plan_policies.hpp"
#include "sim/warehouse/policy_weights.hpp"

namespace fishbone {

/// While orders wait for places, chooses the rack that does most to finish open ones, which frees their
/// places. Otherwise throughput is not at stake, and it chooses the rack that serves the oldest orders.
class FinishOrders final : public TripPolicy {
 public:
  std::size_t choose(std::span<const Visit> visits, const Plan& plan) override {
    using namespace policy_weights::finish_orders;
    const double weight_of_fetching = plan.has_backlog() ? kFetchingWithBacklog : kFetchingWithoutBacklog;
    const auto worth = [&](const Visit& visit) {
      const double gain = plan.has_backlog() ? visit.finishing + kForEachOrder * visit.orders : visit.urgency;
      return gain / (plan.usual_trip() + visit.further + weight_of_fetching * visit.fetching).count();
    };
    return std::ranges::max_element(visits, {}, worth) - visits.begin();
  }
};

}  // namespace fishbone
