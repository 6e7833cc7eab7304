#pragma once

#include "sim/control/look_ahead.hpp"
#include "sim/control/plan_policies.hpp"

namespace fishbone {

/// Chooses the order that saves the most trips by fitting the racks that a station gets anyway. It leans
/// towards older orders, racks near the station, and stations with less work.
class BestFit final : public OpeningPolicy {
 public:
  OrderPolicy::Choice choose(std::span<const OrderId> window, std::span<const StationId> stations,
                             const Plan& plan) override;

 private:
  LookAhead look_ahead_;
};

}  // namespace fishbone
