#pragma once

#include <deque>

#include "sim/engine/bay.hpp"

namespace fishbone {

/// A bay in which AGVs move up in single file. One sets off from rest for the place behind the one that the
/// AGV ahead has already set off for; as both speed up and brake alike, they never come closer than a place.
/// A rack is admitted only when a place beyond the entry is certain, so no queue backs onto the road.
class SingleFileBay final : public Bay {
 public:
  using Bay::Bay;

  void admit(Vehicle& vehicle, bool holds_a_bay) override;
  void drive_to_pick_place(Vehicle& vehicle) override;
  void drive_to_last_place(Vehicle& vehicle) override;
  void leave(Seconds clear) override;

 private:
  struct Member {
    Vehicle* vehicle;
    /// Where it stands or has set off for.
    std::size_t place = 0;
    /// The pick place, and after picking the last place.
    std::size_t goal = 0;
    /// Room opened while it was moving, so it must look again when it stops.
    bool can_go_further = false;
  };

  Member& member(const Vehicle& vehicle);
  std::size_t room() const;
  void move_up();
  void drive_to_goal(Vehicle& vehicle);

  /// The furthest in first.
  std::deque<Member> members_;
  /// Admitted and not yet at the entry.
  std::size_t inbound_ = 0;
  /// Waiting for admission. Those in another bay go first, as they may be holding up its picker.
  std::deque<AgvId> applicants_;
  std::size_t applicants_in_bays_ = 0;
};

}  // namespace fishbone
