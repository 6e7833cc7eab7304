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
  /// Returns the AGV that waits to fetch the rack in the slot, or an invalid id if none does.
  AgvId wanted_by(SlotId slot) const { return slots_[slot].wanted_by; }

  /// Gives up the AGV's claim and takes `slot`, which may be invalid to take none. Throws std::logic_error if
  /// another AGV holds the slot.
  void claim(AgvId agv, SlotId slot);
  void want(AgvId agv, SlotId slot) { slots_[slot].wanted_by = agv; }
  /// Returns the nearest slot in which an AGV at `from` can park. It avoids wanted slots while there are
  /// others.
  SlotId nearest_unclaimed(Point from) const;

  /// Records that the AGV has left its slot with the rack. Any empty slot would now do for its return.
  void rack_left(AgvId agv);
  bool is_free_for_return(SlotId slot) const;
  /// Claims a slot for the AGV's rack; is_free_for_return() must be true of it. Another AGV that held the
  /// slot gets this AGV's old one instead.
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
