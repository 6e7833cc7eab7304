#pragma once

#include "sim/warehouse/floor.hpp"
#include "sim/warehouse/slotting.hpp"

namespace fishbone {

/// Which AGV may stop in which slot. An AGV claims at most one: where it stands or is driving to, or, while
/// its rack is away, an empty slot to bring it back to. So with fewer AGVs than slots one is always
/// unclaimed.
class SlotClaims {
 public:
  SlotClaims(const Floor& floor, const Slotting& slotting, std::size_t agvs);

  AgvId holder(SlotId slot) const { return slots_[slot].holder; }
  SlotId held_by(AgvId agv) const { return held_[agv]; }
  /// The AGV that waits to fetch the rack in the slot, if any.
  AgvId wanted_by(SlotId slot) const { return slots_[slot].wanted_by; }

  /// Gives up the AGV's claim and takes `slot`, which must be unclaimed, its own or none.
  void claim(AgvId agv, SlotId slot);
  void want(AgvId agv, SlotId slot) { slots_[slot].wanted_by = agv; }
  /// Where an AGV at `from` can park. It avoids wanted slots while there are others.
  SlotId nearest_unclaimed(Point from) const;

  /// The AGV has left its slot with the rack. Any empty slot would now do for it.
  void rack_left(AgvId agv);
  bool is_free_for_return(SlotId slot) const;
  /// For a slot that is_free_for_return. An AGV that had it gets this AGV's instead.
  void claim_for_return(AgvId agv, SlotId slot);

 private:
  struct SlotState {
    AgvId holder;
    AgvId wanted_by;
    /// A rack stands here or is on its way.
    bool has_rack = false;
    /// Its holder is away with a rack and would take any other.
    bool tradable = false;
  };

  const Floor& floor_;
  IdVector<SlotId, SlotState> slots_;
  IdVector<AgvId, SlotId> held_;
};

}  // namespace fishbone
