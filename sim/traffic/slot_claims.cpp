#include "sim/traffic/slot_claims.hpp"

#include <stdexcept>

namespace fishbone {

SlotClaims::SlotClaims(const Floor& floor, const Slotting& slotting, std::size_t agvs)
    : floor_(floor), slots_(floor.slots.size()), held_(agvs) {
  for (const Rack& rack : slotting.racks) slots_[rack.slot].has_rack = true;
}

void SlotClaims::claim(AgvId agv, SlotId slot) {
  if (const SlotId old = std::exchange(held_[agv], slot); old.valid()) slots_[old].holder = {};
  if (!slot.valid()) return;
  SlotState& state = slots_[slot];
  if (state.holder.valid()) throw std::logic_error("two AGVs claim one slot");
  state.holder = agv;
  if (state.wanted_by == agv) state.wanted_by = {};
}

SlotId SlotClaims::nearest_unclaimed(Point from) const {
  SlotId best;
  std::pair<bool, double> best_rank;
  for (const SlotId slot : slots_.ids()) {
    if (slots_[slot].holder.valid()) continue;
    const std::pair rank(slots_[slot].wanted_by.valid(), rectilinear_metres(from, floor_.slots[slot].at));
    if (!best.valid() || rank < best_rank) {
      best = slot;
      best_rank = rank;
    }
  }
  if (!best.valid()) throw std::logic_error("no slot is left to park in");
  return best;
}

void SlotClaims::rack_left(AgvId agv) {
  slots_[held_[agv]].has_rack = false;
  slots_[held_[agv]].tradable = true;
}

bool SlotClaims::is_free_for_return(SlotId slot) const {
  const SlotState& state = slots_[slot];
  return !state.has_rack && (!state.holder.valid() || state.tradable);
}

void SlotClaims::claim_for_return(AgvId agv, SlotId slot) {
  const SlotId old = held_[agv];
  const AgvId other = slots_[slot].holder;
  slots_[old] = {.holder = other, .tradable = other.valid()};
  if (other.valid()) held_[other] = old;
  slots_[slot] = {.holder = agv, .has_rack = true};
  held_[agv] = slot;
}

}  // namespace fishbone
