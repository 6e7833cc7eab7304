#pragma once

#include "sim/control/plan_policies.hpp"

namespace fishbone {

/// Stops if that costs the fleet less time than the trip that it saves.
class WhenItPays final : public StopPolicy {
 public:
  bool stops(const StopOffer& offer, const Plan& plan) override {
    // A queuing rack holds up both its AGV and the rack that the station had called for that place.
    const Seconds queuing = 2 * offer.queue;
    // About every second stop is a visit more, and while the picker turns to it all the station's AGVs lose
    // time.
    const Seconds presenting = plan.pace().presentation * offer.agvs_a_station / 2;
    return offer.detour + queuing + presenting <= offer.own_trip;
  }
};

}  // namespace fishbone
