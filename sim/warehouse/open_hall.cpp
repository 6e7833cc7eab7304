#include "sim/warehouse/open_hall.hpp"

#include <algorithm>

#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

constexpr double kSamePlaceM = 1e-9;

bool is_on_hall_lattice(const Floor& floor, Point at) {
  const auto fits = [&](double Point::*axis) {
    return at.*axis > floor.open_hall->first.*axis - kSamePlaceM &&
           at.*axis < floor.open_hall->second.*axis + kSamePlaceM &&
           std::abs(std::remainder(at.*axis, floor.pitch_m)) < kSamePlaceM;
  };
  return fits(&Point::x) && fits(&Point::y);
}

/// Walks back from every slanted edge until it meets the lattice.
std::vector<NodeId> gates_of(const Floor& floor) {
  std::vector<NodeId> open;
  IdVector<NodeId, bool> is_seen(floor.nodes.size());
  const auto visit_start_of = [&](const Edge& edge) {
    if (!may_take(floor, edge, Travel::kEmpty) || is_seen[edge.from]) return;
    is_seen[edge.from] = true;
    open.push_back(edge.from);
  };
  for (const Edge& edge : floor.edges) {
    const Point from = floor.nodes[edge.from].at;
    const Point to = floor.nodes[edge.to].at;
    if (std::abs(to.x - from.x) > kSamePlaceM && std::abs(to.y - from.y) > kSamePlaceM) visit_start_of(edge);
  }
  std::vector<NodeId> gates;
  while (!open.empty()) {
    const NodeId node = open.back();
    open.pop_back();
    if (is_on_hall_lattice(floor, floor.nodes[node].at)) {
      gates.push_back(node);
    } else {
      for (const EdgeId edge : floor.nodes[node].in) visit_start_of(floor.edges[edge]);
    }
  }
  return gates;
}

}  // namespace

std::uint32_t tabulated_micrometres(Distance way) {
  if (way.micrometres() > UINT32_MAX)
    throw SettingError("layout", "two slots are over the limit of 4,294 m apart");
  return static_cast<std::uint32_t>(way.micrometres());
}

OpenHall::OpenHall(const Floor& floor, const ShortestPaths& paths)
    : pitch_micrometres_(Distance::from_metres(floor.pitch_m).micrometres()),
      short_cuts_(floor.slots.size()) {
  const auto place_of = [&](Point at) {
    return Place{static_cast<std::int16_t>(std::lround(at.x / floor.pitch_m)),
                 static_cast<std::int16_t>(std::lround(at.y / floor.pitch_m))};
  };
  for (const Slot& slot : floor.slots) places_.push_back(place_of(slot.at));
  for (const NodeId node : gates_of(floor)) {
    const Place gate = place_of(floor.nodes[node].at);
    const DistanceField field = paths.field(node);
    for (const SlotId slot : places_.ids()) {
      const Distance way = field[floor.slots[slot].node];
      if (way.micrometres() < rectilinear(gate, places_[slot]))
        add_short_cut(slot, {gate, tabulated_micrometres(way)});
    }
  }
  for (std::vector<ShortCut>& ways : short_cuts_) ways.shrink_to_fit();
}

std::int64_t OpenHall::rectilinear(Place from, Place to) const {
  return (std::abs(from.x - to.x) + std::abs(from.y - to.y)) * pitch_micrometres_;
}

/// A short cut is of no use if driving to the gate of another is as good. Only the latest is compared, since
/// gates come in their order along the lanes.
void OpenHall::add_short_cut(SlotId to, ShortCut way) {
  const auto replaces = [&](const ShortCut& one, const ShortCut& other) {
    return rectilinear(other.gate, one.gate) + one.micrometres <= other.micrometres;
  };
  std::vector<ShortCut>& ways = short_cuts_[to];
  while (!ways.empty() && replaces(way, ways.back())) ways.pop_back();
  if (ways.empty() || !replaces(ways.back(), way)) ways.push_back(way);
}

Distance OpenHall::between(SlotId from, SlotId to) const {
  const Place start = places_[from];
  std::int64_t least = rectilinear(start, places_[to]);
  for (const ShortCut& way : short_cuts_[to])
    least = std::min(least, rectilinear(start, way.gate) + way.micrometres);
  return Distance::from_micrometres(least);
}

}  // namespace fishbone
