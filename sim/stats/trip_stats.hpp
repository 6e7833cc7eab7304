#pragma once

#include <utility>
#include <vector>

#include "sim/stats/result.hpp"
#include "sim/warehouse/distances.hpp"

namespace fishbone {

/// Observes which orders each rack trip serves, and where. It counts from the picks and the table of
/// distances, and never sees the AGVs' lifts or metres, so the two counts can check each other.
class TripStats {
 public:
  TripStats(const Distances& distances, std::size_t racks, int wave_size);

  void line_picked(RackId rack, OrderId order, StationId station);
  void rack_returned(RackId rack, SlotId from, SlotId to);

  /// Adds `pooled_moves` and `shortest_loaded_m` to `result`.
  void report(ReplicationResult& result);

 private:
  const Distances& distances_;
  std::size_t wave_size_;
  /// The stations of each rack's current trip.
  IdVector<RackId, std::vector<StationId>> stops_;
  /// The number of the wave, and the rack, of each line picked.
  std::vector<std::pair<std::uint32_t, RackId>> fetches_;
  double pick_trips_ = 0;
  Distance loaded_;
};

}  // namespace fishbone
