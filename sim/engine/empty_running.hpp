#pragma once

#include "sim/engine/chargers.hpp"
#include "sim/engine/roads.hpp"
#include "sim/traffic/slot_claims.hpp"

namespace fishbone {

/// What all AGVs share when they drive without a rack.
struct Yard {
  const Distances& distances;
  const ControlSettings& control;
  Kernel& kernel;
  Roads& roads;
  SlotClaims& claims;
  Chargers& chargers;
  FleetStats& stats;
};

/// Moves one AGV between trips: it fetches, goes home, parks and makes way. Only the AGV's own actor may call
/// it.
class EmptyRunning {
 public:
  EmptyRunning(const Yard& yard, Vehicle& vehicle, NodeId start);

  /// Sets off for the slot, once any AGV parked there has made way. The vehicle's ready() is its arrival.
  void set_off_for(SlotId slot, bool from_home);
  void dropped_rack_in(SlotId slot);
  /// Sends the AGV home. If collisions are avoided an AGV cannot stand there, so it passes home on its next
  /// leg instead.
  void go_home();
  void go_to_charger(NodeId charger);
  void finish_charging();

  /// Drives out of the way if it must. Returns whether it did, in which case time has passed.
  bool make_way(bool is_idle);
  /// Makes way if the AGV must, and otherwise waits until it is woken. Call it in a loop that checks the
  /// condition waited for.
  void rest(Activity activity, const WaitReason& reason);

 private:
  bool avoids() const { return yard_.control.collisions == Collisions::kAvoid; }
  void claim(SlotId slot);
  Roads::EmptyLeg drive(NodeId to, bool via_home);
  void log_way_home(double metres);
  void log_fetch(double metres, SlotId slot);

  Yard yard_;
  Vehicle& vehicle_;
  NodeId node_;
  /// Where the objective would have the AGV start its next leg from: a slot, or none for home.
  SlotId anchor_;
  bool owes_way_home_ = false;
  bool holds_charger_ = false;
};

}  // namespace fishbone
