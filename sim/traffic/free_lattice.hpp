#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "sim/warehouse/cell_grid.hpp"

namespace fishbone {

enum Compass : std::uint8_t { kEast, kNorth, kWest, kSouth };

/// Says how far an empty AGV can drive straight on from a point of the lattice. It keeps a bit for each step,
/// so that the answer for a whole aisle is in one word.
class FreeLattice {
 public:
  /// A column and a row of the floor's CellGrid.
  struct Spot {
    int x = 0;
    int y = 0;

    Spot moved(Compass direction, int steps) const;
    bool operator==(const Spot&) const = default;
  };

  /// Nothing can be driven until steps are added.
  explicit FreeLattice(const Floor& floor);

  /// Allows an edge, if it leads from a point of the lattice to the next.
  void add_step(const Edge& edge, Compass direction);
  void set_parked(NodeId node, bool parked);

  /// Returns whether a step starts or ends at the node. Only such a node has a spot.
  bool holds(NodeId node) const { return cell_of_[node].valid(); }
  Spot spot_of(NodeId node) const;
  NodeId node_at(Spot spot) const { return node_at_[grid_.id(spot.x, spot.y)]; }

  /// These two return the steps of the longest free run in that direction that starts, or ends, at a spot.
  int run_from(Spot start, Compass direction) const;
  int run_to(Spot end, Compass direction) const;

 private:
  /// Bits for the cells, row by row for east and west, and column by column for north and south.
  using Bits = std::vector<std::uint64_t>;

  std::size_t bit_of(Spot spot, Compass direction) const;
  int count_free(const Bits& steps, Spot from, Compass direction) const;

  const Floor& floor_;
  CellGrid grid_;
  IdVector<NodeId, CellId> cell_of_;
  IdVector<CellId, NodeId> node_at_;
  /// A step in each direction enters the cell, and one leaves it.
  std::array<Bits, 4> entered_;
  std::array<Bits, 4> left_;
  /// These are by rows, and by columns.
  std::array<Bits, 2> parked_;
};

}  // namespace fishbone
