#include "sim/engine/chargers.hpp"

namespace fishbone {

Chargers::Chargers(const Floor& floor, Kernel& kernel, FleetStats& stats) : kernel_(kernel), stats_(stats) {
  for (const NodeId node : floor.chargers) chargers_.push_back({node, floor.nodes[node].at});
}

void Chargers::call_next() {
  if (!queue_.empty() && in_use_ < chargers_.size()) kernel_.wake(actor_of(queue_.front()));
}

void Chargers::leave_queue(AgvId agv) {
  std::erase(queue_, agv);
  call_next();
}

NodeId Chargers::take(AgvId agv, Point from) {
  if (queue_.front() != agv || in_use_ == chargers_.size()) return {};
  const auto nearest = std::ranges::min_element(chargers_, {}, [&](const Charger& charger) {
    return std::pair(charger.taken_since.has_value(), rectilinear_metres(from, charger.at));
  });
  nearest->taken_since = kernel_.now();
  ++in_use_;
  ++times_taken_;
  queue_.pop_front();
  call_next();
  return nearest->node;
}

void Chargers::give_back(NodeId charger) {
  std::optional<Seconds>& since = std::ranges::find(chargers_, charger, &Charger::node)->taken_since;
  stats_.used_charger(*since, kernel_.now());
  since.reset();
  --in_use_;
  call_next();
}

}  // namespace fishbone
