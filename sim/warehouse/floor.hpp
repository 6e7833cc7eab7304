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
  /// The bay is a straight row of places one pitch apart: the entry, the queue, the pick place, then the way
  /// out.
  std::vector<NodeId> bay;
  /// This is the index of the pick place in `bay`, and is at least 1. It is also the number of racks that the
  /// queue holds.
  std::size_t pick_place = 1;
};

/// A warehouse floor as a directed graph. Slots, bay places and chargers lie on a square lattice.
struct Floor {
  double pitch_m = 1;
  IdVector<NodeId, Node> nodes;
  IdVector<EdgeId, Edge> edges;
  IdVector<SlotId, Slot> slots;
  /// The stations are in driving order.
  IdVector<StationId, Station> stations;
  std::vector<NodeId> chargers;
  NodeId home;
  /// These are the corners of the station line, in driving order. A floor without a line lists its stations
  /// here.
  std::vector<Point> line;
  /// This is true if an empty AGV's shortest way between any two slots is the rectilinear one, so that no
  /// table of distances is needed.
  bool rectilinear = false;
};

}  // namespace fishbone
