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
constexpr std::array kHeadings{0.0, std::numbers::pi / 2, std::numbers::pi, -std::numbers::pi / 2};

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
    : floor_(floor),
      aim_(aim),
      turn_cost_(aim == Aim::kQuick ? cost_of_metres(kTurnWorthM) : 1),
      lattice_(floor) {
  std::vector<double> headings(kHeadings.begin(), kHeadings.end());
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
      if (aim == Aim::kQuick && direction <= kSouth) lattice_.add_step(edge, static_cast<Compass>(direction));
      steps_.push_back({.length = edge.length.micrometres() * kCostPerMicrometre,
                        .to = edge.to,
                        .edge = id,
                        .direction = static_cast<std::uint8_t>(direction)});
    }
    place.end_step = static_cast<std::uint32_t>(steps_.size());
    places_.push_back(place);
  }
}

/// The part that is better driven first comes first: the one that ends furthest from the stations, where
/// there is least traffic.
std::pair<EmptyRouter::Part, EmptyRouter::Part> EmptyRouter::parts_between(NodeId from, NodeId to) const {
  const int dx = lattice_.spot_of(to).x - lattice_.spot_of(from).x;
  const int dy = lattice_.spot_of(to).y - lattice_.spot_of(from).y;
  const Part sideways{dx > 0 ? kEast : kWest, std::abs(dx)};
  const Part upright{dy > 0 ? kNorth : kSouth, std::abs(dy)};
  return dy > 0 ? std::pair(upright, sideways) : std::pair(sideways, upright);
}

Route EmptyRouter::route_by(NodeId from, std::initializer_list<Part> parts) const {
  Route route;
  route.stretches.reserve(parts.size());
  for (const Part& part : parts) {
    if (part.steps == 0) continue;
    const NodeId to = lattice_.node_at(lattice_.spot_of(from).moved(part.direction, part.steps));
    route.stretches.push_back({floor_.nodes[from].at, floor_.nodes[to].at, kHeadings[part.direction]});
    from = to;
  }
  return route;
}

NodeId EmptyRouter::straight_on(NodeId from, std::uint8_t direction, std::int64_t length) const {
  const FreeLattice::Spot start = lattice_.spot_of(from);
  const auto way = static_cast<Compass>(direction);
  if (lattice_.run_from(start, way) < length) return {};
  return lattice_.node_at(start.moved(way, static_cast<int>(length)));
}

std::optional<Route> EmptyRouter::route_with_one_corner(NodeId from, NodeId to) const {
  const auto [one, other] = parts_between(from, to);
  for (const auto& [first, second] : {std::pair(one, other), std::pair(other, one)}) {
    const NodeId corner = straight_on(from, first.direction, first.steps);
    if (corner.valid() && straight_on(corner, second.direction, second.steps) == to)
      return route_by(from, {first, second});
  }
  return std::nullopt;
}

/// One part is split, and the other driven in between. The first run is as long as it can be.
std::optional<Route> EmptyRouter::route_with_two_corners(NodeId from, NodeId to) const {
  const FreeLattice::Spot start = lattice_.spot_of(from);
  const auto [one, other] = parts_between(from, to);
  for (const auto& [split, whole] : {std::pair(one, other), std::pair(other, one)}) {
    const Compass way = split.direction;
    const int least = std::max(1, split.steps - lattice_.run_to(lattice_.spot_of(to), way));
    for (int first = std::min(split.steps - 1, lattice_.run_from(start, way)); first >= least; --first) {
      if (lattice_.run_from(start.moved(way, first), whole.direction) >= whole.steps)
        return route_by(from, {{way, first}, whole, {way, split.steps - first}});
    }
  }
  return std::nullopt;
}

/// Both parts are split, and their pieces take turns.
std::optional<Route> EmptyRouter::route_with_three_corners(NodeId from, NodeId to) const {
  const FreeLattice::Spot start = lattice_.spot_of(from);
  const FreeLattice::Spot end = lattice_.spot_of(to);
  const auto [one, other] = parts_between(from, to);
  for (const auto& [opening, closing] : {std::pair(one, other), std::pair(other, one)}) {
    const int least_second = std::max(1, closing.steps - lattice_.run_to(end, closing.direction));
    for (int first = std::min(opening.steps - 1, lattice_.run_from(start, opening.direction)); first > 0;
         --first) {
      const FreeLattice::Spot corner = start.moved(opening.direction, first);
      const Part third{opening.direction, opening.steps - first};
      for (int second = std::min(closing.steps - 1, lattice_.run_from(corner, closing.direction));
           second >= least_second; --second) {
        if (lattice_.run_from(corner.moved(closing.direction, second), third.direction) < third.steps)
          continue;
        return route_by(from, {{opening.direction, first},
                               {closing.direction, second},
                               third,
                               {closing.direction, closing.steps - second}});
      }
    }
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
  if (aim_ == Aim::kQuick && lattice_.holds(from) && lattice_.holds(to)) {
    std::optional<Route> route = route_with_one_corner(from, to);
    // The search also finds diagonals and short detours, but it costs by the area between the ends.
    constexpr std::size_t kSlotsOfALargeFloor = 4000;
    const bool is_large = floor_.slots.size() >= kSlotsOfALargeFloor;
    if (!route && is_large) route = route_with_two_corners(from, to);
    if (!route && is_large) route = route_with_three_corners(from, to);
    if (route) return *std::move(route);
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
