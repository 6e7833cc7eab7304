#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "sim/warehouse/floor.hpp"

namespace fishbone {

/// Which edges an AGV may take. A loaded one passes through no slot: it only leaves or enters its own.
enum class Travel { kEmpty, kLoadedFromSlot, kLoadedToSlot };

bool may_take(const Floor& floor, const Edge& edge, Travel travel);

/// The distance of every node from, or to, one node.
using DistanceField = IdVector<NodeId, Distance>;
inline constexpr Distance kUnreachable = Distance::from_micrometres(INT64_MAX);

/// Runs Dijkstra's search on the edges of one kind of travel. It is safe to share between threads.
class ShortestPaths {
 public:
  enum class Direction { kFromNode, kToNode };

  /// `floor` must outlive this object.
  ShortestPaths(const Floor& floor, Travel travel, Direction direction);
  ~ShortestPaths();

  DistanceField field(NodeId node) const;
  /// Returns a shortest path between `end` and the node of `field`, in driving order. Among equal paths it
  /// takes the one that runs sideways nearest to `end`, which spreads traffic over the cross aisles.
  std::vector<EdgeId> path(const DistanceField& field, NodeId end) const;

  /// A piece of a path that goes straight on along edges of one kind.
  using Straight = Edge;
  /// Returns the same path in such pieces, at a cost that grows with its junctions and not with its length.
  std::vector<Straight> straights(const DistanceField& field, NodeId end) const;

 private:
  struct Graph;

  const Graph& linked_graph() const;

  const Floor& floor_;
  Travel travel_;
  Direction direction_;
  std::unique_ptr<Graph> graph_;
};

}  // namespace fishbone
