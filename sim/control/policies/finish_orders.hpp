#pragma once

#include "sim/control/look_ahead.hpp"
#include "sim/control/plan_policies.hpp"
#include "sim/warehouse/policy_weights.hpp"

namespace fishbone {

/// While orders wait for places, chooses the rack that does most to finish open ones, which frees their
/// places. Otherwise throughput is not at stake, and it chooses the rack that serves the oldest orders.
class FinishOrders final : public TripPolicy {
 public:
  std::size_t choose(std::span<const Visit> visits, const Plan& plan) override;
  std::size_t stations_compared() const override { return policy_weights::finish_orders::kStationsCompared; }

 private:
  LookAhead look_ahead_;
};

}  // namespace fishbone
