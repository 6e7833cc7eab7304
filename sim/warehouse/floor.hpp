#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/warehouse/ids.hpp"
#include "sim/warehouse/units.hpp"

namespace fishbone {

enum class Way : std::uint8_t {
  kAisle,       ///< For loaded and empty AGVs.
  kSlot,        ///< Between a slot and its aisle. A loaded AGV takes it only to or from its own slot.
  kOpen,        ///< For empty AGVs only: under racks and across spare floor.
  kContraflow,  ///< For empty AGVs only, against a one-way lane.
  kLine,        ///< The station line and the ramps of the bays, for loaded AGVs only.
  kBay,         ///< Along a bay. No route passes through.
};

struct Edge {
  NodeId from;
  NodeId to;
  Way way = Way::kAisle;
  Distance length;
  /// The heading is in radians, counterclockwise from the x axis.
  double heading = 0;
};

struct Node {
  Point at;
  /// This is the slot at the node. The id is invalid if there is none.
  SlotId slot;
  std::vector<EdgeId> out;
  std::vector<EdgeId> in;
};

struct Slot {
  NodeId node;
  Point at;
  int zone = 1;
  int aisle = 1;
  /// The position is counted along the aisle from its mouth. Its sign tells the side of the aisle.
  int position = 1;
};

struct Station {
  /// A rack stands here while it is picked.
  Point at;
  /// The bay is a row of places one pitch apart: the entry, the queue, the pick place, then the way out. On a
  /// map it may turn corners.
  std::vector<NodeId> bay;
  /// This is the index of the pick place in `bay`. It is 0 for a station without a queue.
  std::size_t pick_place = 1;
  /// While the queue is short, racks enter at this place, before the pick place. It is 0 if there is only one
  /// entry.
  std::size_t short_cut = 0;
  /// A bay of one place is left from this second node on the same spot, so that no route leads through it.
  NodeId exit_twin;

  NodeId nearest_entry() const { return bay[short_cut]; }
  NodeId exit() const { return exit_twin.valid() ? exit_twin : bay.back(); }
  /// Returns how many racks the bay admits at once, the one being picked included.
  std::size_t capacity() const { return pick_place > 0 ? pick_place : 1; }
};

/// A warehouse floor as a directed graph. Slots, bay places and chargers lie on a square lattice.
struct Floor {
  double pitch_m = 1;
  IdVector<NodeId, Node> nodes;
  IdVector<EdgeId, Edge> edges;
  IdVector<SlotId, Slot> slots;
  /// These are the picking stations.
  IdVector<StationId, Station> stations;
  std::vector<NodeId> chargers;
  NodeId home;
  /// These are the corners of the station line, in driving order. A floor without a line lists its stations
  /// here.
  std::vector<Point> line;
  /// This is true if an empty AGV's shortest way between any two slots is the rectilinear one, so that no
  /// table of distances is needed.
  bool rectilinear = false;
  /// Their ids follow those of the picking stations. If there are none, pickers refill the racks.
  std::vector<Station> refill_stations;
  /// If this is true the stations stand along a one-way road, and a rack visits them by rising id. Otherwise
  /// it takes the order that makes its trip shortest.
  bool has_driving_order = true;
  /// These sentences say what was derived for a map, or left out of it.
  std::vector<std::string> notes;
  /// These are the lower left and upper right corners of a rectangle that holds all slots, if an empty AGV
  /// can drive from each of its lattice points to the four next to it. Distances then need no large table.
  std::optional<std::pair<Point, Point>> open_hall;

  /// Returns the ids of the stations of both kinds.
  IdRange<StationId> all_stations() const {
    return IdRange<StationId>(stations.size() + refill_stations.size());
  }
  IdRange<StationId> refill_station_ids() const { return {stations.size(), all_stations().size()}; }
  bool is_for_refills(StationId id) const { return id.index() >= stations.size(); }
  /// Returns a station of either kind.
  const Station& station(StationId id) const {
    return is_for_refills(id) ? refill_stations[id.index() - stations.size()] : stations[id];
  }
};

}  // namespace fishbone
