#include "optimizer/forecast/driving.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "sim/warehouse/shortest_paths.hpp"

namespace fishbone::forecasting {
namespace {

constexpr std::size_t kSampledSlots = 12;
constexpr std::size_t kSampledStations = 2;

/// Keeps those of `shared` that are also among `corners`. An empty optional stands for all corners.
void keep_shared(std::optional<std::vector<NodeId>>& shared, const std::vector<NodeId>& corners) {
  if (!shared) shared = corners;
  std::erase_if(*shared, [&](NodeId node) { return std::ranges::count(corners, node) == 0; });
}

}  // namespace

Driving::Driving(const Slotting& slotting, const Distances& distances, const ForecastSettings& settings)
    : floor_(distances.floor()), fleet_(settings.fleet) {
  const Seconds move_up = fleet_.avoids_collisions ? time_to_change_racks() : Seconds{};
  presentation_ = settings.picking.rack + std::max(move_up - settings.picking.put, Seconds{});
  std::vector<SlotId> slots;
  for (std::size_t i = 0; i < kSampledSlots; ++i)
    slots.push_back(slotting.racks[RackId(i * slotting.racks.size() / kSampledSlots)].slot);
  sample_routes(slots);
  double along_lattice = 0;
  double round_walls = 0;
  for (const SlotId slot : slots) {
    along_lattice += rectilinear_metres(floor_.slots[slots[0]].at, floor_.slots[slot].at);
    round_walls += distances.empty(slots[0], slot).metres();
  }
  if (round_walls > along_lattice && along_lattice > 0) round_walls_ = round_walls / along_lattice;
  for (const StationId station : floor_.refill_station_ids()) {
    for (const SlotId slot : slots) {
      further_to_refill_ += carry(distances.way_through({&station, 1}, slot) - distances.mean_trip(slot)) /
                            (slots.size() * floor_.refill_stations.size());
    }
  }
  if (floor_.chargers.empty()) return;
  const Point charger = floor_.nodes[floor_.chargers[floor_.chargers.size() / 2]].at;
  for (const SlotId slot : slots)
    to_charger_ +=
        empty(Distance::from_metres(rectilinear_metres(floor_.slots[slot].at, charger))) / slots.size();
}

Seconds Driving::straight(double metres, double top_mps) const {
  const bool reaches_top = metres * fleet_.accel_mps2 > top_mps * top_mps;
  return Seconds(reaches_top ? metres / top_mps + top_mps / fleet_.accel_mps2
                             : 2 * std::sqrt(metres / fleet_.accel_mps2));
}

/// The time lost is that beyond driving the whole path at top speed.
Driving::Halts Driving::halts_on(std::span<const EdgeId> path) const {
  constexpr double kFullCircle = 2 * std::numbers::pi;
  Halts halts;
  double metres = 0;
  for (std::size_t i = 0; i < path.size(); ++i) {
    const Edge& edge = floor_.edges[path[i]];
    metres += edge.length.metres();
    const bool is_last = i + 1 == path.size();
    const double turn =
        is_last ? kFullCircle / 4
                : std::abs(std::remainder(floor_.edges[path[i + 1]].heading - edge.heading, kFullCircle));
    if (turn < 1e-3) continue;
    halts.lost += straight(metres, fleet_.loaded_mps) - Seconds(metres / fleet_.loaded_mps) +
                  fleet_.full_turn * turn / kFullCircle;
    halts.corners.push_back(edge.to);
    metres = 0;
  }
  return halts;
}

bool Driving::turns_at(const Station& station, std::size_t place) const {
  const Point before = floor_.nodes[station.bay[place - 1]].at;
  const Point after = floor_.nodes[station.bay[place + 1]].at;
  return before.x != after.x && before.y != after.y;
}

/// Returns the time beyond top speed that a rack loses between two places of a bay.
Seconds Driving::lost_in_bay(const Station& station, std::size_t from, std::size_t to) const {
  Seconds lost{};
  for (std::size_t place = from + 1; place <= to; ++place) {
    if (place < to && !turns_at(station, place)) continue;
    const double metres = floor_.pitch_m * static_cast<double>(place - std::exchange(from, place));
    lost += straight(metres, fleet_.loaded_mps) - Seconds(metres / fleet_.loaded_mps);
    if (place < to) lost += fleet_.full_turn / 4;
  }
  return lost;
}

/// Where a rack turns to leave the pick place, or leaves it for the road, the next can move up only once it
/// is off.
Seconds Driving::time_to_change_racks() const {
  const Seconds one_place = straight(floor_.pitch_m, fleet_.loaded_mps);
  const auto is_slow = [&](const Station& station) {
    const std::size_t pick = station.pick_place;
    return pick == 0 || pick + 1 == station.bay.size() || turns_at(station, pick);
  };
  const auto slow = static_cast<double>(std::ranges::count_if(floor_.stations, is_slow));
  return one_place + slow / static_cast<double>(floor_.stations.size()) * (one_place + fleet_.full_turn / 4);
}

void Driving::sample_routes(std::span<const SlotId> slots) {
  const ShortestPaths to_bay(floor_, Travel::kLoadedFromSlot, ShortestPaths::Direction::kToNode);
  const ShortestPaths from_bay(floor_, Travel::kLoadedToSlot, ShortestPaths::Direction::kFromNode);
  const std::size_t count = std::min(kSampledStations, floor_.stations.size());
  const auto routes = static_cast<double>(count * slots.size());
  std::optional<std::vector<NodeId>> shared;
  for (std::size_t i = 0; i < count; ++i) {
    const Station& station = floor_.stations[StationId((2 * i + 1) * floor_.stations.size() / (2 * count))];
    const Seconds into_bay = lost_in_bay(station, station.short_cut, station.pick_place);
    const Seconds out_of_bay = lost_in_bay(station, station.pick_place, station.bay.size() - 1);
    const DistanceField in = to_bay.field(station.nearest_entry());
    const DistanceField out = from_bay.field(station.exit());
    for (const SlotId slot : slots) {
      Halts there = halts_on(to_bay.path(in, floor_.slots[slot].node));
      const Halts back = halts_on(from_bay.path(out, floor_.slots[slot].node));
      halts_inbound_ += (there.lost + into_bay) / routes;
      halts_outbound_ += (out_of_bay + back.lost) / routes;
      there.corners.insert(there.corners.end(), back.corners.begin(), back.corners.end());
      keep_shared(shared, there.corners);
    }
    if (i == 0)
      halts_onward_ =
          out_of_bay + halts_on(from_bay.path(out, floor_.stations.back().nearest_entry())).lost + into_bay;
  }
  // A rack brakes into a corner and gets away from it over two cells each: its own, and the gap to the next
  // rack.
  if (fleet_.avoids_collisions && !shared->empty())
    shared_corner_ = straight(4 * floor_.pitch_m, fleet_.loaded_mps) + fleet_.full_turn / 4;
}

Distance Driving::empty_way(SlotId from, SlotId to) const {
  return Distance::from_metres(round_walls_ * rectilinear_metres(floor_.slots[from].at, floor_.slots[to].at));
}

/// The way is taken to have one corner, halfway.
Seconds Driving::empty(Distance way) const {
  if (way == Distance{}) return {};
  return 2 * (straight(way.metres() / 2, fleet_.empty_mps) + fleet_.full_turn / 4);
}

}  // namespace fishbone::forecasting
