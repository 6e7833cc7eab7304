#pragma once

#include <cstdint>
#include <unordered_map>

#include "sim/traffic/route.hpp"
#include "sim/warehouse/shortest_paths.hpp"

namespace fishbone {

/// Finds shortest routes along the aisles and the station line, and keeps them once found. A returned
/// reference is valid until the next call.
class LoadedRouter {
 public:
  explicit LoadedRouter(const Floor& floor);

  /// Returns the route from a slot, or from the end of a bay, to the entry of a station's bay.
  const Route& to_station(NodeId from, StationId station);
  /// Returns the route from the end of a station's bay to a slot.
  const Route& from_station(StationId station, NodeId to);
  /// Returns the route by which a rack backs out of the entry of a station's bay and drives to a slot.
  Route back_from_entry(StationId station, NodeId to);

 private:
  class Half {
   public:
    Half(const Floor& floor, Travel travel, ShortestPaths::Direction direction);
    const Route& route(StationId station, NodeId bay_end, NodeId other_end);

   private:
    const Floor& floor_;
    ShortestPaths paths_;
    IdVector<StationId, DistanceField> fields_;
    std::unordered_map<std::uint64_t, Route> known_;
  };

  const Floor& floor_;
  Half inbound_;
  Half outbound_;
  Half turned_back_;
};

}  // namespace fishbone
