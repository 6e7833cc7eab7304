#include "sim/traffic/step_graph.hpp"

namespace fishbone {

StepGraph::StepGraph(const Floor& floor, bool is_loaded) : first_out_{0}, first_in_{0} {
  IdVector<EdgeId, StepId> step_of(floor.edges.size());
  for (const Node& node : floor.nodes) {
    for (const EdgeId id : node.out) {
      const Edge& edge = floor.edges[id];
      if (edge.way == Way::kContraflow || edge.way == Way::kBay ||
          edge.way == (is_loaded ? Way::kOpen : Way::kLine))
        continue;
      step_of[id] = steps_.add({.from = edge.from,
                                .to = edge.to,
                                .edge = id,
                                .metres = static_cast<float>(edge.length.metres()),
                                .dx = static_cast<float>(std::cos(edge.heading)),
                                .dy = static_cast<float>(std::sin(edge.heading)),
                                .is_last_only = is_loaded && floor.nodes[edge.to].slot.valid()});
    }
    first_out_.push_back(static_cast<std::uint32_t>(steps_.size()));
  }
  for (const Node& node : floor.nodes) {
    for (const EdgeId id : node.in) {
      if (step_of[id].valid()) in_.push_back(step_of[id]);
    }
    first_in_.push_back(static_cast<std::uint32_t>(in_.size()));
  }
  link_steps();
  if (is_loaded) mark_crossings();
}

void StepGraph::link_steps() {
  for (Step& step : steps_) step.is_last_only = step.is_last_only || out_of(step.to).size() == 0;
  for (Step& step : steps_) {
    for (const StepId id : out_of(step.to)) {
      const Step& next = steps_[id];
      if (!step.is_in_line_with(next)) {
        step.ends_at_junction = step.ends_at_junction || !next.is_last_only;
      } else if (step.dx * next.dx + step.dy * next.dy > 0 && !step.straight_on.valid()) {
        step.straight_on = id;
      }
    }
  }
}

void StepGraph::mark_crossings() {
  constexpr int kStepsOfALane = 8;
  for (const StepId first : steps_.ids()) {
    StepId last = first;
    for (int count = 1; count < kStepsOfALane && last.valid(); ++count) last = steps_[last].straight_on;
    if (!last.valid()) continue;
    for (const StepId before : into(steps_[first].from)) {
      if (!steps_[before].is_in_line_with(steps_[first])) steps_[before].ends_at_crossing = true;
    }
  }
}

}  // namespace fishbone
