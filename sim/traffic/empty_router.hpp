#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/traffic/free_lattice.hpp"
#include "sim/traffic/route.hpp"

namespace fishbone {

/// Finds an empty AGV's way, under racks and round parked AGVs, by A* over (place, heading). On a large floor
/// a quick way is first looked for among those with up to three corners and no detour, which costs far less.
class EmptyRouter {
 public:
  enum class Aim {
    /// The shortest way, with the fewest turns among equals: what the objective assumes.
    kShortest,
    /// A short way with few turns that keeps to the direction of lanes: what a site would drive.
    kQuick,
  };

  EmptyRouter(const Floor& floor, Aim aim);

  /// Marks whether an AGV stands, or is bound to stand, on a node. Routes go round the marked nodes.
  void set_parked(NodeId node, bool parked) {
    places_[node].parked = parked;
    lattice_.set_parked(node, parked);
  }
  bool is_parked(NodeId node) const { return places_[node].parked; }
  /// Throws std::logic_error if there is no way from `from` to `to`.
  Route route(NodeId from, NodeId to);

 private:
  /// The parts of nodes and edges that the search reads, packed for the cache.
  struct Place {
    std::int64_t x = 0;
    std::int64_t y = 0;
    std::uint32_t first_step = 0;
    std::uint32_t end_step = 0;
    bool parked = false;
  };
  struct Step {
    std::int64_t length = 0;
    /// Of the best way found that ends with this step, in the search numbered `search`.
    std::int64_t cost = 0;
    std::uint32_t search = 0;
    std::uint32_t previous = 0;
    NodeId to;
    EdgeId edge;
    std::uint8_t direction = 0;
  };
  struct Candidate {
    std::int64_t estimate;
    std::int64_t cost;
    std::uint32_t step;
  };

  /// The part of a way that goes in one direction.
  struct Part {
    Compass direction;
    int steps;
  };

  std::pair<Part, Part> parts_between(NodeId from, NodeId to) const;
  Route route_by(NodeId from, std::initializer_list<Part> parts) const;
  /// The node `length` steps straight on from `from`; none if the way there is not clear.
  NodeId straight_on(NodeId from, std::uint8_t direction, std::int64_t length) const;
  std::optional<Route> route_with_one_corner(NodeId from, NodeId to) const;
  std::optional<Route> route_with_two_corners(NodeId from, NodeId to) const;
  std::optional<Route> route_with_three_corners(NodeId from, NodeId to) const;
  std::int64_t remaining(const Step& step, const Place& goal) const;
  void expand(NodeId node, std::uint32_t arrived_by, const Place& goal);
  Route trace_back(std::uint32_t last);

  const Floor& floor_;
  Aim aim_;
  std::int64_t turn_cost_;
  /// The direction of the diagonals, if the floor has any.
  Point diagonal_;
  IdVector<NodeId, Place> places_;
  std::vector<Step> steps_;
  FreeLattice lattice_;
  std::vector<Candidate> open_;
  std::vector<EdgeId> path_;
  std::uint32_t search_ = 0;
};

}  // namespace fishbone
