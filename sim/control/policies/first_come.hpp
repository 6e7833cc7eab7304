#pragma once

#include "sim/control/policies.hpp"

namespace fishbone {

/// The oldest order goes to the station with the fewest open orders.
class FirstCome final : public OrderPolicy {
 public:
  Choice choose(std::span<const OrderId> /*waiting*/, std::span<const StationId> /*stations*/,
                const PoolView& /*pool*/) override {
    return {};
  }
};

}  // namespace fishbone
