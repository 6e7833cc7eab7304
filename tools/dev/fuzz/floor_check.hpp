#pragma once

#include <algorithm>

#include "sim/warehouse/shortest_paths.hpp"
#include "tools/dev/fuzz/fuzzing.hpp"
#include "tools/formats/floors/map_file.hpp"

namespace fishbone {

/// A floor that is accepted must have every way that the engine will ask for.
inline void read_and_check_floor(const std::string& file, const MapLegend& legend, int derived_queue_places) {
  allowing_refusal([&] {
    LayoutSettings layout{.type = LayoutType::kMap, .derived_queue_places = derived_queue_places};
    read_map(memory_bytes(file, "map"), legend, layout);
    const Floor floor = build_floor(layout, {.footprint_m = 0.1});
    expect(!floor.slots.empty() && !floor.stations.empty());
    using enum ShortestPaths::Direction;
    const ShortestPaths inbound(floor, Travel::kLoadedFromSlot, kToNode);
    const ShortestPaths outbound(floor, Travel::kLoadedToSlot, kFromNode);
    const auto reaches_all_slots = [&](const DistanceField& ways) {
      return std::ranges::none_of(floor.slots,
                                  [&](const Slot& slot) { return ways[slot.node] == kUnreachable; });
    };
    for (const StationId id : floor.all_stations()) {
      const Station& station = floor.station(id);
      expect(reaches_all_slots(inbound.field(station.bay.front())) &&
             reaches_all_slots(inbound.field(station.nearest_entry())) &&
             reaches_all_slots(outbound.field(station.exit())));
    }
    for (const auto direction : {kToNode, kFromNode}) {
      const DistanceField ways = ShortestPaths(floor, Travel::kEmpty, direction).field(floor.home);
      expect(reaches_all_slots(ways));
      for (const NodeId charger : floor.chargers) expect(ways[charger] != kUnreachable);
    }
  });
}

}  // namespace fishbone
