#include "sim/warehouse/distances.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <mutex>

#include "sim/warehouse/open_hall.hpp"

namespace fishbone {
namespace {

IdVector<SlotId, Distance> at_slots(const Floor& floor, const DistanceField& field, Distance extra = {}) {
  IdVector<SlotId, Distance> result;
  result.reserve(floor.slots.size());
  for (const Slot& slot : floor.slots) result.push_back(field[slot.node] + extra);
  return result;
}

Distance length_on_line(const Floor& floor, const std::vector<EdgeId>& path) {
  Distance length;
  for (const EdgeId id : path) {
    if (floor.edges[id].way == Way::kLine) length += floor.edges[id].length;
  }
  return length;
}

}  // namespace

/// A row for each slot that an empty AGV starts from, filled on first use. In an open hall only slots
/// that are asked about often get one.
struct Distances::EmptyTable {
  explicit EmptyTable(const Floor& floor)
      : paths(floor, Travel::kEmpty, ShortestPaths::Direction::kFromNode),
        rows(floor.slots.size()),
        filled(floor.slots.size()),
        times_asked(floor.slots.size()) {}

  /// A row costs as much as asking about all slots. Whether it is made changes no distance.
  bool has_earned_row(SlotId from) {
    constexpr std::size_t kMostEntries = std::size_t{1} << 27;
    constexpr std::size_t kSlotsAQuestion = 16;
    const std::size_t asked = times_asked[from].fetch_add(1, std::memory_order_relaxed);
    return asked == rows.size() / kSlotsAQuestion && entries.fetch_add(rows.size()) < kMostEntries;
  }

  const OpenHall& hall_of(const Floor& floor) {
    std::call_once(hall_made, [&] { hall.emplace(floor, paths); });
    return *hall;
  }

  const std::uint32_t* fill(const Floor& floor, SlotId from) {
    const DistanceField field = floor.open_hall ? DistanceField() : paths.field(floor.slots[from].node);
    std::vector<std::uint32_t> row;
    row.reserve(floor.slots.size());
    for (const SlotId to : floor.slots.ids()) {
      row.push_back(tabulated_micrometres(floor.open_hall ? hall_of(floor).between(from, to)
                                                          : field[floor.slots[to].node]));
    }
    const std::scoped_lock lock(mutex);
    if (rows[from].empty()) rows[from] = std::move(row);
    filled[from].store(rows[from].data(), std::memory_order_release);
    return rows[from].data();
  }

  std::once_flag hall_made;
  std::optional<OpenHall> hall;
  ShortestPaths paths;
  std::mutex mutex;
  IdVector<SlotId, std::vector<std::uint32_t>> rows;
  IdVector<SlotId, std::atomic<const std::uint32_t*>> filled;
  IdVector<SlotId, std::atomic<std::size_t>> times_asked;
  std::atomic<std::size_t> entries = 0;
};

Distances::Distances(const Floor& floor) : floor_(floor), empty_(std::make_unique<EmptyTable>(floor)) {
  using Direction = ShortestPaths::Direction;
  const ShortestPaths inbound(floor, Travel::kLoadedFromSlot, Direction::kToNode);
  const ShortestPaths outbound(floor, Travel::kLoadedToSlot, Direction::kFromNode);
  const Distance pitch = Distance::from_metres(floor.pitch_m);
  const auto queue_length = [&](const Station& station) {
    return pitch * static_cast<int>(station.pick_place - station.short_cut);
  };
  // Every slot's way to a station spends the same length on the line, so any slot can measure it.
  const NodeId any_slot = floor.slots.front().node;
  for (const StationId id : floor.all_stations()) {
    const Station& station = floor.station(id);
    const Distance queue = queue_length(station);
    const Distance exit = pitch * static_cast<int>(station.bay.size() - 1 - station.pick_place);
    const DistanceField in = inbound.field(station.nearest_entry());
    const DistanceField out = outbound.field(station.exit());
    StationTable table{.from_slot = at_slots(floor, in, queue),
                       .to_slot = at_slots(floor, out, exit),
                       .line_before = length_on_line(floor, inbound.path(in, any_slot)) + queue,
                       .line_after = exit + length_on_line(floor, outbound.path(out, any_slot))};
    for (const Station& next : floor.stations)
      table.to_station.push_back(exit + out[next.nearest_entry()] + queue_length(next));
    stations_.add(std::move(table));
  }
  for (const SlotId slot : floor.slots.ids()) {
    Distance sum;
    for (const StationId station : floor.stations.ids())
      sum += to_station(slot, station) + to_slot(station, slot);
    mean_trip_.push_back(Distance::from_micrometres(sum.micrometres() / std::ssize(floor.stations)));
    nearest_first_.push_back(slot);
  }
  std::ranges::stable_sort(nearest_first_, {}, [&](SlotId slot) { return mean_trip_[slot]; });
  from_home_ = at_slots(floor, empty_->paths.field(floor.home));
  to_home_ = at_slots(floor, ShortestPaths(floor, Travel::kEmpty, Direction::kToNode).field(floor.home));
}

Distances::~Distances() = default;

TripDistance Distances::trip(SlotId slot, std::span<const StationId> stations) const {
  const StationTable& first = stations_[stations.front()];
  const StationTable& last = stations_[stations.back()];
  const Distance ends = first.line_before + last.line_after;
  TripDistance result{first.from_slot[slot] + last.to_slot[slot] - ends, ends};
  for (std::size_t i = 1; i < stations.size(); ++i)
    result.on_line += stations_[stations[i - 1]].to_station[stations[i]];
  return result;
}

Distance Distances::loaded(SlotId from, std::span<const StationId> stations, SlotId to) const {
  const StationTable& last = stations_[stations.back()];
  return trip(from, stations).total() - last.to_slot[from] + last.to_slot[to];
}

Distance Distances::way_through(std::span<const StationId> stops, SlotId slot, StationId after) const {
  Distance way;
  for (const StationId stop : stops) {
    way += after.valid() ? between(after, stop) : to_station(slot, stop);
    after = stop;
  }
  return after.valid() ? way + to_slot(after, slot) : way;
}

void Distances::order_stops(std::span<StationId> stops, SlotId slot, StationId after) const {
  std::ranges::sort(stops);
  if (floor_.has_driving_order || stops.size() < 2) return;
  constexpr std::size_t kMostTriedInEveryOrder = 5;
  const std::span<StationId> first = stops.first(std::min(stops.size(), kMostTriedInEveryOrder));
  std::array<StationId, kMostTriedInEveryOrder> best;
  Distance shortest = kUnreachable;
  do {
    if (const Distance way = way_through(first, slot, after); way < shortest) {
      shortest = way;
      std::ranges::copy(first, best.begin());
    }
  } while (std::next_permutation(first.begin(), first.end()));
  std::copy_n(best.begin(), first.size(), first.begin());

  // Each further stop goes where it adds least.
  for (auto stop = stops.begin() + std::ssize(first); stop != stops.end(); ++stop) {
    const auto added_before = [&](auto next) {
      const StationId from = next == stops.begin() ? after : *std::prev(next);
      const std::array both{*stop, *next};
      const std::span<const StationId> with(both.data(), next == stop ? 1 : 2);
      return way_through(with, slot, from) - way_through(with.subspan(1), slot, from);
    };
    auto place = stop;
    for (auto next = stops.begin(); next != stop; ++next) {
      if (added_before(next) < added_before(place)) place = next;
    }
    std::rotate(place, stop, std::next(stop));
  }
}

Distance Distances::empty(SlotId from, SlotId to) const {
  if (floor_.rectilinear)
    return Distance::from_metres(rectilinear_metres(floor_.slots[from].at, floor_.slots[to].at));
  const std::uint32_t* row = empty_->filled[from].load(std::memory_order_acquire);
  if (row == nullptr) {
    if (floor_.open_hall && !empty_->has_earned_row(from)) return empty_->hall_of(floor_).between(from, to);
    row = empty_->fill(floor_, from);
  }
  return Distance::from_micrometres(row[to.index()]);
}

}  // namespace fishbone
