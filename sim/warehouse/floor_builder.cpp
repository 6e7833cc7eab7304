#include "sim/warehouse/floor_builder.hpp"

#include <algorithm>
#include <cmath>

namespace fishbone {

FloorBuilder::FloorBuilder(double pitch_m) {
  floor_.pitch_m = pitch_m;
}

NodeId FloorBuilder::node(Point at) {
  constexpr double kGrain = 1e6;
  const std::pair key{std::llround(at.x * kGrain), std::llround(at.y * kGrain)};
  auto [place, is_new] = node_at_.try_emplace(key);
  if (is_new) {
    // Snapped, so that a junction computed with a tangent lands exactly on the lattice point it means.
    const Point snapped{static_cast<double>(key.first) / kGrain, static_cast<double>(key.second) / kGrain};
    const bool on_lattice = snapped.x == std::round(snapped.x) && snapped.y == std::round(snapped.y);
    place->second = floor_.nodes.add({.at = in_metres(on_lattice ? snapped : at)});
  }
  return place->second;
}

const Edge* FloorBuilder::edge_between(NodeId from, NodeId to) const {
  for (const EdgeId id : floor_.nodes[from].out) {
    if (floor_.edges[id].to == to) return &floor_.edges[id];
  }
  return nullptr;
}

void FloorBuilder::link(Point from, Point to, Way way) {
  const NodeId tail = node(from);
  link(tail, node(to), way);
}

void FloorBuilder::link(NodeId tail, NodeId head, Way way) {
  if (tail == head || edge_between(tail, head) != nullptr) return;
  const Point a = floor_.nodes[tail].at;
  const Point b = floor_.nodes[head].at;
  const EdgeId id = floor_.edges.add(
      {tail, head, way, Distance::from_metres(straight_metres(a, b)), std::atan2(b.y - a.y, b.x - a.x)});
  floor_.nodes[tail].out.push_back(id);
  floor_.nodes[head].in.push_back(id);
}

void FloorBuilder::link_both_ways(Point a, Point b, Way way) {
  link(a, b, way);
  link(b, a, way);
}

void FloorBuilder::lane(std::vector<Point> points, Point direction, Way way) {
  std::ranges::sort(points, {}, [&](Point p) { return p.x * direction.x + p.y * direction.y; });
  for (std::size_t i = 1; i < points.size(); ++i) link(points[i - 1], points[i], way);
}

void FloorBuilder::two_way_aisle(const std::vector<Point>& points, Point direction) {
  lane(points, direction, Way::kAisle);
  lane(points, {-direction.x, -direction.y}, Way::kAisle);
}

void FloorBuilder::unlinked_slot(const SlotPlan& plan) {
  const NodeId at = node(plan.cell.point());
  floor_.nodes[at].slot = floor_.slots.add({at, floor_.nodes[at].at, plan.zone, plan.aisle, plan.position});
}

void FloorBuilder::slot(const SlotPlan& plan) {
  unlinked_slot(plan);
  link_both_ways(plan.cell.point(), plan.access.point(), Way::kSlot);
}

BayPlan straight_bay(Cell entry, Cell step, int queue_places, int exit_places) {
  BayPlan plan{.pick_place = static_cast<std::size_t>(queue_places)};
  for (int i = 0; i <= queue_places + exit_places; ++i) plan.places.push_back(entry + step * i);
  return plan;
}

NodeId FloorBuilder::bay(const BayPlan& plan) {
  Station station{.pick_place = plan.pick_place, .short_cut = plan.short_cut};
  for (const Cell place : plan.places) station.bay.push_back(node(place.point()));
  for (std::size_t i = 1; i < station.bay.size(); ++i) link(station.bay[i - 1], station.bay[i], Way::kBay);
  station.at = floor_.nodes[station.bay[station.pick_place]].at;
  if (station.bay.size() == 1) station.exit_twin = floor_.nodes.add({.at = station.at});
  (plan.is_for_refills ? floor_.refill_stations : floor_.stations).push_back(station);
  return station.exit();
}

Cell FloorBuilder::bay(Cell entry, Cell step, int queue_places, int exit_places) {
  const BayPlan plan = straight_bay(entry, step, queue_places, exit_places);
  bay(plan);
  return plan.places.back();
}

void FloorBuilder::charger(Cell at, Cell access) {
  floor_.chargers.push_back(node(at.point()));
  link_both_ways(at.point(), access.point(), Way::kOpen);
}

void FloorBuilder::chargers_behind(Cell left, Cell right, int count) {
  if (count == 0) return;
  const int road = left.y + 1;
  const int first = (left.x + right.x) / 2 - count / 2;
  for (int x = left.x; x <= right.x; ++x) {
    link_both_ways(Cell{x, left.y}.point(), Cell{x, road}.point(), Way::kOpen);
  }
  open_rectangle({std::min(left.x, first), road}, {std::max(right.x, first + count - 1), road});
  for (int x = first; x < first + count; ++x) charger({x, road + 1}, {x, road});
}

void FloorBuilder::open_step(Cell from, Cell to) {
  const Edge* opposite = edge_between(node(to.point()), node(from.point()));
  const bool against_lane = opposite != nullptr && opposite->way == Way::kAisle;
  link(from.point(), to.point(), against_lane ? Way::kContraflow : Way::kOpen);
}

void FloorBuilder::open_rectangle(Cell lower_left, Cell upper_right) {
  for (int y = lower_left.y; y <= upper_right.y; ++y) {
    for (int x = lower_left.x; x <= upper_right.x; ++x) {
      for (const Cell next : {Cell{x + 1, y}, Cell{x, y + 1}}) {
        if (next.x > upper_right.x || next.y > upper_right.y) continue;
        open_step({x, y}, next);
        open_step(next, {x, y});
      }
    }
  }
}

Floor FloorBuilder::finish(Cell home, const std::vector<Point>& line) {
  floor_.home = node(home.point());
  for (const Point corner : line) floor_.line.push_back(in_metres(corner));
  if (line.empty()) {
    for (const Station& station : floor_.stations) floor_.line.push_back(station.at);
  }
  return std::move(floor_);
}

}  // namespace fishbone
