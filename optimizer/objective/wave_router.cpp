#include "optimizer/objective/wave_router.hpp"

#include <algorithm>

namespace fishbone {

WaveRouter::WaveRouter(const Slotting& slotting, std::size_t sku_count, std::span<const Order> orders,
                       const Distances& distances, int wave_size)
    : slotting_(slotting),
      orders_(orders),
      distances_(distances),
      wave_size_(wave_size),
      cover_(slotting, sku_count, distances),
      source_(sku_count),
      visit_number_(slotting.racks.size()),
      visits_(slotting.racks.size()) {}

std::span<RackVisit> WaveRouter::visits(WaveId wave) {
  const std::span<const Order> orders = orders_of(wave, orders_, wave_size_);
  const std::vector<SkuId> skus = skus_of(orders);
  const std::vector<RackId> racks = cover_.choose(skus);
  std::size_t count = 0;
  for (std::size_t i = 0; i < skus.size(); ++i) {
    source_[skus[i]] = racks[i];
    if (visit_number_[racks[i]] != 0) continue;
    RackVisit& visit = visits_[count++];
    visit.rack = racks[i];
    visit.slot = slotting_.racks[racks[i]].slot;
    visit.stations.clear();
    visit_number_[racks[i]] = count;
  }
  for (std::size_t k = 0; k < orders.size(); ++k) {
    const StationId station((wave.index() * wave_size_ + k) % distances_.floor().stations.size());
    for (const OrderLine& line : orders[k].lines) {
      std::vector<StationId>& stations = visits_[visit_number_[source_[line.sku]] - 1].stations;
      const auto place = std::ranges::lower_bound(stations, station);
      if (place == stations.end() || *place != station) stations.insert(place, station);
    }
  }
  for (const RackId rack : racks) visit_number_[rack] = 0;
  return std::span(visits_).first(count);
}

Objective WaveRouter::drive(std::span<RackVisit> visits) const {
  Objective cost{.rack_moves = std::ssize(visits)};
  SlotId at;
  const auto leg_to = [&](const RackVisit& visit) {
    return std::pair(at.valid() ? distances_.empty(at, visit.slot) : distances_.from_home(visit.slot),
                     visit.slot);
  };
  for (std::size_t done = 0; done < visits.size(); ++done) {
    std::size_t nearest = done;
    auto shortest = leg_to(visits[done]);
    for (std::size_t i = done + 1; i < visits.size(); ++i) {
      if (const auto leg = leg_to(visits[i]); leg < shortest) {
        shortest = leg;
        nearest = i;
      }
    }
    if (nearest != done) std::swap(visits[done], visits[nearest]);
    at = visits[done].slot;
    distances_.order_stops(visits[done].stations, at);
    const TripDistance trip = distances_.trip(at, visits[done].stations);
    cost.slot_to_line += trip.slot_to_line;
    cost.on_line += trip.on_line;
    cost.empty += shortest.first;
  }
  if (at.valid()) cost.empty += distances_.to_home(at);
  return cost;
}

}  // namespace fishbone
