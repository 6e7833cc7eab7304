#include "sim/warehouse/distances.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/shortest_paths.hpp"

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

/// A row for each slot that an empty AGV starts from, filled on first use.
struct Distances::EmptyTable {
  explicit EmptyTable(const Floor& floor)
      : paths(floor, Travel::kEmpty, ShortestPaths::Direction::kFromNode),
        rows(floor.slots.size()),
        filled(floor.slots.size()) {}

  const std::uint32_t* fill(const Floor& floor, SlotId from) {
    const DistanceField field = paths.field(floor.slots[from].node);
    std::vector<std::uint32_t> row;
    row.reserve(floor.slots.size());
    for (const Slot& slot : floor.slots) {
      const std::int64_t micrometres = field[slot.node].micrometres();
      if (micrometres > UINT32_MAX)
        throw SettingError("layout", "two slots are over the limit of 4,294 m apart");
      row.push_back(static_cast<std::uint32_t>(micrometres));
    }
    const std::scoped_lock lock(mutex);
    if (rows[from].empty()) rows[from] = std::move(row);
    filled[from].store(rows[from].data(), std::memory_order_release);
    return rows[from].data();
  }

  ShortestPaths paths;
  std::mutex mutex;
  IdVector<SlotId, std::vector<std::uint32_t>> rows;
  IdVector<SlotId, std::atomic<const std::uint32_t*>> filled;
};

Distances::Distances(const Floor& floor) : floor_(floor), empty_(std::make_unique<EmptyTable>(floor)) {
  using Direction = ShortestPaths::Direction;
  const ShortestPaths inbound(floor, Travel::kLoadedFromSlot, Direction::kToNode);
  const ShortestPaths outbound(floor, Travel::kLoadedToSlot, Direction::kFromNode);
  const Distance pitch = Distance::from_metres(floor.pitch_m);
  const auto queue_length = [&](const Station& station) {
    return pitch * static_cast<int>(station.pick_place);
  };
  // Every slot's way to a station spends the same length on the line, so any slot can measure it.
  const NodeId any_slot = floor.slots.front().node;
  for (const Station& station : floor.stations) {
    const Distance queue = queue_length(station);
    const Distance exit = pitch * static_cast<int>(station.bay.size() - 1 - station.pick_place);
    const DistanceField in = inbound.field(station.bay.front());
    const DistanceField out = outbound.field(station.bay.back());
    StationTable table{.from_slot = at_slots(floor, in, queue),
                       .to_slot = at_slots(floor, out, exit),
                       .line_before = length_on_line(floor, inbound.path(in, any_slot)) + queue,
                       .line_after = exit + length_on_line(floor, outbound.path(out, any_slot))};
    for (const Station& next : floor.stations)
      table.to_station.push_back(exit + out[next.bay.front()] + queue_length(next));
    stations_.add(std::move(table));
  }
  for (const SlotId slot : floor.slots.ids()) {
    Distance sum;
    for (const StationTable& table : stations_) sum += table.from_slot[slot] + table.to_slot[slot];
    mean_trip_.push_back(Distance::from_micrometres(sum.micrometres() / std::ssize(stations_)));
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

Distance Distances::empty(SlotId from, SlotId to) const {
  if (floor_.rectilinear)
    return Distance::from_metres(rectilinear_metres(floor_.slots[from].at, floor_.slots[to].at));
  const std::uint32_t* row = empty_->filled[from].load(std::memory_order_acquire);
  if (row == nullptr) row = empty_->fill(floor_, from);
  return Distance::from_micrometres(row[to.index()]);
}

}  // namespace fishbone
