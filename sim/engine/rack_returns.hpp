#pragma once

#include <memory>

#include "sim/control/policies.hpp"
#include "sim/traffic/slot_claims.hpp"
#include "sim/warehouse/distances.hpp"

namespace fishbone {

/// Asks the return policy where a rack goes, and claims that slot for its AGV.
class RackReturns {
 public:
  RackReturns(const Distances& distances, SlotClaims& claims, std::unique_ptr<ReturnPolicy> policy);

  /// The policy is told of `rack`, which is the one that the AGV carries, and may ask for its `demand`.
  SlotId claim_slot(AgvId agv, StationId last_station, RackId rack = {},
                    std::function<RackDemand()> demand = {});

 private:
  const std::vector<SlotId>& slots_nearest(StationId station);

  const Distances& distances_;
  SlotClaims& claims_;
  std::unique_ptr<ReturnPolicy> policy_;
  IdVector<StationId, std::vector<SlotId>> nearest_first_;
};

}  // namespace fishbone
