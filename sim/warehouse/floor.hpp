#pragma once

#include <cstddef>
#include <cstdint>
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
  /// Radians, counterclockwise from the x axis.
  double heading = 0;
};

struct Node {
  Point at;
  /// The slot here, if any.
  SlotId slot;
  std::vector<EdgeId> out;
  std::vector<EdgeId> in;
};

struct Slot {
  NodeId node;
  Point at;
  int zone = 1;
  int aisle = 1;
  /// Counted along the aisle from its mouth; the sign is the side.
  int position = 1;
};

struct Station {
  /// Where a rack stands while it is picked.
  Point at;
  /// A straight row of places one pitch apart: the entry, the queue, the pick place, then the way out.
  std::vector<NodeId> bay;
  /// The index of the pick place in `bay`, at least 1. It is also the number of racks the queue holds.
  std::size_t pick_place = 1;
};

/// A warehouse floor as a directed graph. Slots, bay places and chargers lie on a square lattice.
struct Floor {
  double pitch_m = 1;
  IdVector<NodeId, Node> nodes;
  IdVector<EdgeId, Edge> edges;
  IdVector<SlotId, Slot> slots;
  /// In driving order.
  IdVector<StationId, Station> stations;
  std::vector<NodeId> chargers;
  NodeId home;
  /// The corners of the station line in driving order; on a floor without one, the stations.
  std::vector<Point> line;
  /// An empty AGV's shortest way between any two slots is the rectilinear one, so no table is needed.
  bool rectilinear = false;
};

}  // namespace fishbone
