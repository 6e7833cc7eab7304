#pragma once

#include <functional>
#include <span>

#include "sim/engine/vehicle.hpp"

namespace fishbone {

/// Returns when a rack is expected to leave the pick place of a station, if its visit goes on from `start`.
using VisitTimer = std::function<Seconds(RackId rack, StationId station, Seconds start)>;

/// A rack that is in a bay, or is to get a place there before the rack in question.
struct RackAhead {
  RackId rack;
  /// It reaches the entry at this time or, if it has not set off, could do so at the earliest.
  Seconds arrival{};
};

/// What a further rack can expect of a bay, by mean times.
struct BayOutlook {
  /// The bay next changes at this time.
  Seconds next_change{};
  /// A place for the rack comes free at this time.
  Seconds place{};
  /// The picker runs out of the racks ahead at this time.
  Seconds runs_dry{};

  /// Returns when the rack should reach the entry.
  Seconds best_arrival(Seconds now) const;
};

/// `ahead` is in the order in which places are given, and its first `placed` racks have theirs.
BayOutlook outlook_of(std::span<const RackAhead> ahead, std::size_t placed, std::size_t places, Seconds now,
                      const std::function<Seconds(RackId, Seconds)>& visit_end);

}  // namespace fishbone
