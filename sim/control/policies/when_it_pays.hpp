#pragma once

#include "sim/control/plan_policies.hpp"
#include "sim/warehouse/policy_weights.hpp"

namespace fishbone {

/// Stops if that costs the fleet less time than the trip that it saves.
class WhenItPays final : public StopPolicy {
 public:
  bool stops(const StopOffer& offer, const Plan& plan) override {
    using namespace policy_weights::when_it_pays;
    const Seconds queuing = kQueuing * offer.queue;
    const Seconds presenting = plan.pace().presentation * offer.agvs_a_station * kShareOfExtraVisits;
    return offer.detour + queuing + presenting <= kOwnTrip * offer.own_trip;
  }
};

}  // namespace fishbone
