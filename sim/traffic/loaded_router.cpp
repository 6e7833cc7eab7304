#include "sim/traffic/loaded_router.hpp"

#include <utility>

namespace fishbone {

LoadedRouter::Half::Half(const Floor& floor, Travel travel, ShortestPaths::Direction direction)
    : floor_(floor), paths_(floor, travel, direction), fields_(floor.all_stations().size()) {}

const DistanceField& LoadedRouter::Half::field(StationId station, NodeId bay_end) {
  if (fields_[station].empty()) fields_[station] = paths_.field(bay_end);
  return fields_[station];
}

const Route& LoadedRouter::Half::route(StationId station, NodeId bay_end, NodeId other_end) {
  // Nodes times stations can be millions, and then few routes are driven twice.
  constexpr std::size_t kMostKept = 100'000;
  const std::size_t pairs = floor_.nodes.size() * fields_.size();
  const bool keeps_all = pairs <= kMostKept;
  if (known_.empty()) known_.resize(keeps_all ? pairs : 1);
  Route& route = known_[keeps_all ? other_end.index() * fields_.size() + station.index() : 0];
  const bool is_latest = std::exchange(latest_, {station, other_end}) == std::pair(station, other_end);
  if ((keeps_all || is_latest) && !route.stretches.empty()) return route;
  route.stretches.clear();
  route.on_line = {};
  for (const Edge& piece : paths_.straights(field(station, bay_end), other_end)) route.extend(floor_, piece);
  return route;
}

LoadedRouter::LoadedRouter(const Floor& floor)
    : floor_(floor),
      inbound_(floor, Travel::kLoadedFromSlot, ShortestPaths::Direction::kToNode),
      outbound_(floor, Travel::kLoadedToSlot, ShortestPaths::Direction::kFromNode),
      turned_back_(floor, Travel::kLoadedToSlot, ShortestPaths::Direction::kFromNode) {}

LoadedRouter::Half& LoadedRouter::inbound(std::size_t entry) {
  if (entry == 0) return inbound_;
  if (!to_short_cuts_)
    to_short_cuts_.emplace(floor_, Travel::kLoadedFromSlot, ShortestPaths::Direction::kToNode);
  return *to_short_cuts_;
}

const Route& LoadedRouter::to_station(NodeId from, StationId station) {
  return to_entry(from, station, floor_.station(station).short_cut);
}

const Route& LoadedRouter::to_entry(NodeId from, StationId station, std::size_t entry) {
  return inbound(entry).route(station, floor_.station(station).bay[entry], from);
}

const Route& LoadedRouter::from_station(StationId station, NodeId to) {
  return outbound_.route(station, floor_.station(station).exit(), to);
}

const DistanceField& LoadedRouter::ways_to_entry(StationId station, std::size_t entry) {
  return inbound(entry).field(station, floor_.station(station).bay[entry]);
}

const DistanceField& LoadedRouter::ways_from(StationId station) {
  return outbound_.field(station, floor_.station(station).exit());
}

NodeId LoadedRouter::ramp_start(StationId station) const {
  return floor_.edges[floor_.nodes[floor_.station(station).bay.front()].in.front()].from;
}

bool LoadedRouter::can_back_out(StationId station) {
  // A lane that leads to one slot leads to all.
  return turned_back_.field(station, ramp_start(station))[floor_.slots.front().node] != kUnreachable;
}

Route LoadedRouter::back_from_entry(StationId station, NodeId to) {
  const Point entry = floor_.nodes[floor_.station(station).bay.front()].at;
  Route route{{stretch_between(entry, floor_.nodes[ramp_start(station)].at)}};
  route.append(turned_back_.route(station, ramp_start(station), to));
  return route;
}

}  // namespace fishbone
