#include "sim/traffic/loaded_router.hpp"

namespace fishbone {

LoadedRouter::Half::Half(const Floor& floor, Travel travel, ShortestPaths::Direction direction)
    : floor_(floor), paths_(floor, travel, direction), fields_(floor.stations.size()) {}

const Route& LoadedRouter::Half::route(StationId station, NodeId bay_end, NodeId other_end) {
  // Slots times stations can be millions, and then few routes are driven twice.
  constexpr std::size_t kMostKept = 100'000;
  if (known_.size() >= kMostKept) known_.clear();
  const auto [entry, is_new] = known_.try_emplace(other_end.index() * fields_.size() + station.index());
  if (is_new) {
    if (fields_[station].empty()) fields_[station] = paths_.field(bay_end);
    entry->second = route_along(floor_, paths_.path(fields_[station], other_end));
  }
  return entry->second;
}

LoadedRouter::LoadedRouter(const Floor& floor)
    : floor_(floor),
      inbound_(floor, Travel::kLoadedFromSlot, ShortestPaths::Direction::kToNode),
      outbound_(floor, Travel::kLoadedToSlot, ShortestPaths::Direction::kFromNode),
      turned_back_(floor, Travel::kLoadedToSlot, ShortestPaths::Direction::kFromNode) {}

const Route& LoadedRouter::to_station(NodeId from, StationId station) {
  return inbound_.route(station, floor_.stations[station].bay.front(), from);
}

const Route& LoadedRouter::from_station(StationId station, NodeId to) {
  return outbound_.route(station, floor_.stations[station].bay.back(), to);
}

Route LoadedRouter::back_from_entry(StationId station, NodeId to) {
  // A ramp starts on a lane from which every slot can be reached without passing through a bay.
  const Node& entry = floor_.nodes[floor_.stations[station].bay.front()];
  const NodeId ramp_start = floor_.edges[entry.in.front()].from;
  Route route{{stretch_between(entry.at, floor_.nodes[ramp_start].at)}};
  route.append(turned_back_.route(station, ramp_start, to));
  return route;
}

}  // namespace fishbone
