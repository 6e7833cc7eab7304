#pragma once

#include <vector>

#include "sim/traffic/kinematics.hpp"
#include "sim/traffic/route.hpp"

namespace fishbone {

/// A stretch with its times. At its start the AGV is repaired if it broke down, turns, waits, and leaves.
struct Run {
  Stretch stretch;
  SpeedProfile profile;
  Seconds repair{};
  Seconds turn{};
  Seconds depart{};

  Seconds arrive() const { return depart + profile.duration(); }
};

/// A route with its times, from a place where an AGV may stand as long as it likes to the next.
struct Leg {
  Seconds start{};
  std::vector<Run> runs;

  Seconds end() const { return runs.empty() ? start : runs.back().arrive(); }
  /// Returns the earliest time at which run `index` could leave, given the runs before it.
  Seconds ready(std::size_t index) const {
    return (index == 0 ? start : runs[index - 1].arrive()) + runs[index].repair + runs[index].turn;
  }
  /// Makes run `index` leave no earlier than `time`, and the later runs as much later as they must.
  void delay(std::size_t index, Seconds time);
  Seconds driving_time() const;
};

/// Returns the leg that an AGV would drive with no other traffic on the floor. At `start` it faces `heading`.
Leg unhindered_leg(const Route& route, double heading, Seconds start, const FleetSettings& fleet);

/// Stops the leg for `repair` about `driven` into its driving time, but at least `margin_m` from both its
/// ends, so that the AGV stands in others' way. Returns false, changing nothing, if the leg is too short.
bool insert_breakdown(Leg& leg, Seconds driven, Seconds repair, double margin_m, const FleetSettings& fleet);

}  // namespace fishbone
