#include "sim/traffic/empty_router.hpp"

#include <algorithm>
#include <stdexcept>

#include "sim/warehouse/shortest_paths.hpp"

namespace fishbone {
namespace {

constexpr std::uint32_t kNoStep = UINT32_MAX;
// Costs count fractions of a micrometre, so that turns can break ties without outweighing any length.
constexpr std::int64_t kCostPerMicrometre = 1024;
// Stopping, turning and starting again takes about as long as driving this far.
constexpr double kTurnWorthM = 3;
enum Compass : std::uint8_t { kEast, kNorth, kWest, kSouth };

std::int64_t cost_of_metres(double metres) {
  return Distance::from_metres(metres).micrometres() * kCostPerMicrometre;
}

/// Equal estimates favour the longer way, which heads straight for the goal across open floor.
constexpr auto kWorseCandidate = [](const auto& a, const auto& b) {
  if (a.estimate != b.estimate) return a.estimate > b.estimate;
  return a.cost != b.cost ? a.cost < b.cost : a.step > b.step;
};

}  // namespace

EmptyRouter::EmptyRouter(const Floor& floor, Aim aim)
    : floor_(floor), aim_(aim), turn_cost_(aim == Aim::kQuick ? cost_of_metres(kTurnWorthM) : 1) {
  constexpr double kQuarter = std::numbers::pi / 2;
  std::vector<double> headings{0, kQuarter, 2 * kQuarter, -kQuarter};
  for (const Node& node : floor.nodes) {
    Place place{cost_of_metres(node.at.x), cost_of_metres(node.at.y),
                static_cast<std::uint32_t>(steps_.size())};
    for (const EdgeId id : node.out) {
      const Edge& edge = floor.edges[id];
      if (!may_take(floor, edge, Travel::kEmpty) || (aim == Aim::kQuick && edge.way == Way::kContraflow))
        continue;
      const auto direction =
          std::ranges::find_if(headings, [&](double h) { return same_heading(h, edge.heading); }) -
          headings.begin();
      if (direction == std::ssize(headings)) {
        headings.push_back(edge.heading);
        diagonal_ = {std::abs(std::cos(edge.heading)), std::abs(std::sin(edge.heading))};
      }
      if (direction < std::ssize(place.next)) place.next[direction] = edge.to;
      steps_.push_back({.length = edge.length.micrometres() * kCostPerMicrometre,
                        .to = edge.to,
                        .edge = id,
                        .direction = static_cast<std::uint8_t>(direction)});
    }
    place.end_step = static_cast<std::uint32_t>(steps_.size());
    places_.push_back(place);
  }
}

NodeId EmptyRouter::straight_on(NodeId from, std::uint8_t direction, std::int64_t length) const {
  const Place& start = places_[from];
  for (NodeId node = from; node.valid() && !places_[node].parked; node = places_[node].next[direction]) {
    const std::int64_t driven = std::abs(places_[node].x - start.x) + std::abs(places_[node].y - start.y);
    if (driven >= length) return driven == length ? node : NodeId();
  }
  return {};
}

std::optional<Route> EmptyRouter::route_with_one_corner(NodeId from, NodeId to) const {
  const std::int64_t dx = places_[to].x - places_[from].x;
  const std::int64_t dy = places_[to].y - places_[from].y;
  const std::pair sideways(dx > 0 ? kEast : kWest, std::abs(dx));
  const std::pair upright(dy > 0 ? kNorth : kSouth, std::abs(dy));
  // The corner furthest from the stations first, where there is least traffic.
  const auto [one, other] = dy > 0 ? std::pair(upright, sideways) : std::pair(sideways, upright);
  for (const auto& [first, second] : {std::pair(one, other), std::pair(other, one)}) {
    const NodeId corner = straight_on(from, first.first, first.second);
    if (!corner.valid() || straight_on(corner, second.first, second.second) != to) continue;
    Route route;
    for (const auto& [a, b] : {std::pair(from, corner), std::pair(corner, to)}) {
      if (a != b) route.stretches.push_back(stretch_between(floor_.nodes[a].at, floor_.nodes[b].at));
    }
    return route;
  }
  return std::nullopt;
}

std::int64_t EmptyRouter::remaining(const Step& step, const Place& goal) const {
  const std::int64_t dx = goal.x - places_[step.to].x;
  const std::int64_t dy = goal.y - places_[step.to].y;
  const std::int64_t rectilinear = std::abs(dx) + std::abs(dy);
  if (aim_ == Aim::kShortest && diagonal_.x > 0) {
    // As if a diagonal started right here. The margin covers the rounding of edge lengths.
    const double along = std::min(static_cast<double>(std::abs(dx)) / diagonal_.x,
                                  static_cast<double>(std::abs(dy)) / diagonal_.y);
    return static_cast<std::int64_t>(
        (static_cast<double>(rectilinear) - along * (diagonal_.x + diagonal_.y - 1)) * (1 - 1e-5));
  }
  const bool helps = (step.direction == kEast && dx > 0) || (step.direction == kWest && dx < 0) ||
                     (step.direction == kNorth && dy > 0) || (step.direction == kSouth && dy < 0);
  return rectilinear +
         turn_cost_ * (static_cast<int>(dx != 0) + static_cast<int>(dy != 0) - static_cast<int>(helps));
}

void EmptyRouter::expand(NodeId node, std::uint32_t arrived_by, const Place& goal) {
  const Step* before = arrived_by == kNoStep ? nullptr : &steps_[arrived_by];
  for (std::uint32_t index = places_[node].first_step; index < places_[node].end_step; ++index) {
    Step& step = steps_[index];
    if (places_[step.to].parked) continue;
    std::int64_t cost = step.length;
    if (before != nullptr) cost += before->cost + (before->direction == step.direction ? 0 : turn_cost_);
    if (step.search == search_ && step.cost <= cost) continue;
    step.search = search_;
    step.cost = cost;
    step.previous = arrived_by;
    open_.push_back({cost + remaining(step, goal), cost, index});
    std::ranges::push_heap(open_, kWorseCandidate);
  }
}

Route EmptyRouter::trace_back(std::uint32_t last) {
  path_.clear();
  for (std::uint32_t index = last; index != kNoStep; index = steps_[index].previous)
    path_.push_back(steps_[index].edge);
  std::ranges::reverse(path_);
  return route_along(floor_, path_);
}

Route EmptyRouter::route(NodeId from, NodeId to) {
  if (from == to) return {};
  if (aim_ == Aim::kQuick) {
    if (std::optional<Route> route = route_with_one_corner(from, to)) return *std::move(route);
  }
  ++search_;
  open_.clear();
  expand(from, kNoStep, places_[to]);
  while (!open_.empty()) {
    std::ranges::pop_heap(open_, kWorseCandidate);
    const Candidate best = open_.back();
    open_.pop_back();
    const Step& step = steps_[best.step];
    if (step.cost != best.cost) continue;
    if (step.to == to) return trace_back(best.step);
    expand(step.to, best.step, places_[to]);
  }
  throw std::logic_error("an empty AGV has no way to its goal");
}

}  // namespace fishbone
