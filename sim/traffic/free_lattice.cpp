#include "sim/traffic/free_lattice.hpp"

#include <bit>

namespace fishbone {
namespace {

constexpr int kWordBits = 64;

void set_bit(std::vector<std::uint64_t>& bits, std::size_t index, bool is_set) {
  const std::uint64_t mask = std::uint64_t{1} << (index % kWordBits);
  std::uint64_t& word = bits[index / kWordBits];
  word = is_set ? word | mask : word & ~mask;
}

Compass opposite(Compass direction) {
  return static_cast<Compass>(direction ^ 2);
}

}  // namespace

FreeLattice::Spot FreeLattice::Spot::moved(Compass direction, int steps) const {
  const int way = direction < kWest ? steps : -steps;
  return direction % 2 == 0 ? Spot{x + way, y} : Spot{x, y + way};
}

FreeLattice::FreeLattice(const Floor& floor)
    : floor_(floor), grid_(floor), cell_of_(floor.nodes.size()), node_at_(grid_.size()) {
  const Bits none(grid_.size() / kWordBits + 1);
  entered_.fill(none);
  left_.fill(none);
  parked_.fill(none);
}

void FreeLattice::add_step(const Edge& edge, Compass direction) {
  constexpr double kSamePlaceM = 1e-6;
  const auto is_on_lattice = [&](NodeId node) {
    const Point at = floor_.nodes[node].at;
    const CellId cell = grid_.cell_at(at);
    // Two nodes on one spot are not one crossing.
    return rectilinear_metres(at, grid_.centre(cell)) < kSamePlaceM &&
           (!node_at_[cell].valid() || node_at_[cell] == node);
  };
  if (edge.length.metres() > 1.5 * floor_.pitch_m || !is_on_lattice(edge.from) || !is_on_lattice(edge.to))
    return;
  for (const NodeId node : {edge.from, edge.to}) {
    cell_of_[node] = grid_.cell_at(floor_.nodes[node].at);
    node_at_[cell_of_[node]] = node;
  }
  set_bit(left_[direction], bit_of(spot_of(edge.from), direction), true);
  set_bit(entered_[direction], bit_of(spot_of(edge.to), direction), true);
}

void FreeLattice::set_parked(NodeId node, bool parked) {
  if (!holds(node)) return;
  for (const Compass axis : {kEast, kNorth}) set_bit(parked_[axis], bit_of(spot_of(node), axis), parked);
}

FreeLattice::Spot FreeLattice::spot_of(NodeId node) const {
  const auto index = static_cast<int>(cell_of_[node].index());
  return {index % grid_.columns(), index / grid_.columns()};
}

std::size_t FreeLattice::bit_of(Spot spot, Compass direction) const {
  return direction % 2 == 0 ? spot.y * grid_.columns() + spot.x : spot.x * grid_.rows() + spot.y;
}

/// Counts the cells after `from` that have their bit and no parked AGV. The grid's margin ends every run.
int FreeLattice::count_free(const Bits& steps, Spot from, Compass direction) const {
  const Bits& parked = parked_[direction % 2];
  const bool rises = direction < kWest;
  for (int count = 0;;) {
    const std::size_t next = bit_of(from.moved(direction, count + 1), direction);
    const std::uint64_t free = steps[next / kWordBits] & ~parked[next / kWordBits];
    const auto place = static_cast<int>(next % kWordBits);
    const int found =
        rises ? std::countr_one(free >> place) : std::countl_one(free << (kWordBits - 1 - place));
    count += found;
    if (found < (rises ? kWordBits - place : place + 1)) return count;
  }
}

int FreeLattice::run_from(Spot start, Compass direction) const {
  return count_free(entered_[direction], start, direction);
}

int FreeLattice::run_to(Spot end, Compass direction) const {
  return count_free(left_[direction], end, opposite(direction));
}

}  // namespace fishbone
