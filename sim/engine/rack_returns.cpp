#include "sim/engine/rack_returns.hpp"

#include <algorithm>
#include <stdexcept>

namespace fishbone {

RackReturns::RackReturns(const Distances& distances, SlotClaims& claims, std::unique_ptr<ReturnPolicy> policy)
    : distances_(distances),
      claims_(claims),
      policy_(std::move(policy)),
      nearest_first_(distances.floor().all_stations().size()) {}

const std::vector<SlotId>& RackReturns::slots_nearest(StationId station) {
  std::vector<SlotId>& slots = nearest_first_[station];
  if (slots.empty()) {
    IdVector<SlotId, Distance> trip;
    for (const SlotId slot : distances_.floor().slots.ids())
      trip.push_back(distances_.trip(slot, {&station, 1}).total());
    slots = distances_.slots_nearest_first();
    std::ranges::stable_sort(slots, {}, [&](SlotId slot) { return trip[slot]; });
  }
  return slots;
}

SlotId RackReturns::claim_slot(AgvId agv, StationId last_station, RackId rack,
                               std::function<RackDemand()> demand) {
  const auto is_free = [this](SlotId slot) {
    return slot.index() < distances_.floor().slots.size() && claims_.is_free_for_return(slot);
  };
  const SlotId slot = policy_->choose_for(
      {rack, last_station, claims_.held_by(agv), slots_nearest(last_station), is_free, std::move(demand)});
  if (!is_free(slot)) throw std::out_of_range("the return policy chose a slot that is not free");
  claims_.claim_for_return(agv, slot);
  return slot;
}

}  // namespace fishbone
