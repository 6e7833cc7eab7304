#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/traffic/route.hpp"
#include "sim/warehouse/shortest_paths.hpp"

namespace fishbone {

/// Finds shortest routes along the aisles and the station line, and on a small floor keeps them once found. A
/// returned reference is valid until the next call.
class LoadedRouter {
 public:
  explicit LoadedRouter(const Floor& floor);

  /// Returns the route from a slot, or from the end of a bay, to the nearest entry of a station's bay.
  const Route& to_station(NodeId from, StationId station);
  /// Does the same for the entry at this place of the bay.
  const Route& to_entry(NodeId from, StationId station, std::size_t entry);
  /// Returns the route from the end of a station's bay to a slot.
  const Route& from_station(StationId station, NodeId to);
  /// Returns whether a rack can back out of the first place of a station's bay and drive to a slot.
  bool can_back_out(StationId station);
  /// Returns the route by which it does so.
  Route back_from_entry(StationId station, NodeId to);

  /// These two return the lengths of the routes of to_entry() and from_station(), for all nodes.
  const DistanceField& ways_to_entry(StationId station, std::size_t entry);
  const DistanceField& ways_from(StationId station);

 private:
  class Half {
   public:
    Half(const Floor& floor, Travel travel, ShortestPaths::Direction direction);
    const DistanceField& field(StationId station, NodeId bay_end);
    const Route& route(StationId station, NodeId bay_end, NodeId other_end);

   private:
    const Floor& floor_;
    ShortestPaths paths_;
    IdVector<StationId, DistanceField> fields_;
    std::vector<Route> known_;
    std::pair<StationId, NodeId> latest_;
  };

  Half& inbound(std::size_t entry);
  NodeId ramp_start(StationId station) const;

  const Floor& floor_;
  Half inbound_;
  /// This is made when a rack first takes a short cut into a bay.
  std::optional<Half> to_short_cuts_;
  Half outbound_;
  Half turned_back_;
};

}  // namespace fishbone
