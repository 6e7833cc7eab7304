#pragma once

#include <cmath>
#include <span>

#include "sim/warehouse/floor.hpp"

namespace fishbone {

using StepId = Id<struct StepTag>;

/// An edge of the floor, with what a search for routes must know of it.
struct Step {
  NodeId from;
  NodeId to;
  EdgeId edge;
  StepId straight_on;
  float metres = 0;
  /// This is its direction, as a unit vector.
  float dx = 0;
  float dy = 0;
  /// It leads into a bay or, under a rack, into a slot. Only the last step of a route can do so.
  bool is_last_only = false;
  /// A step that is not of that kind branches off where this one ends.
  bool ends_at_junction = false;
  /// For a loaded AGV, that step begins an aisle or a lane, and does not just lead over to the next lane.
  bool ends_at_crossing = false;

  /// Returns whether the other step has this one's direction, or the opposite.
  bool is_in_line_with(const Step& other) const { return std::abs(dx * other.dy - dy * other.dx) < 1e-4F; }
};

/// The edges that loaded AGVs, or empty ones that keep to the direction of lanes, may take.
class StepGraph {
 public:
  StepGraph(const Floor& floor, bool is_loaded);

  std::size_t size() const { return steps_.size(); }
  const Step& operator[](StepId id) const { return steps_[id]; }
  IdRange<StepId> out_of(NodeId node) const {
    return {first_out_[node.index()], first_out_[node.index() + 1]};
  }
  std::span<const StepId> into(NodeId node) const {
    return std::span(in_).subspan(first_in_[node.index()],
                                  first_in_[node.index() + 1] - first_in_[node.index()]);
  }
  /// Returns whether an AGV can drive `next` after `step`. None turns back on its way.
  bool can_follow(StepId step, StepId next) const {
    return !steps_[step].is_last_only &&
           (steps_[step].straight_on == next || !steps_[step].is_in_line_with(steps_[next]));
  }

 private:
  void link_steps();
  void mark_crossings();

  IdVector<StepId, Step> steps_;
  /// Those of node n start at index n and end at index n + 1.
  std::vector<std::uint32_t> first_out_;
  std::vector<std::uint32_t> first_in_;
  std::vector<StepId> in_;
};

}  // namespace fishbone
