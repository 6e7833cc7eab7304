#include "optimizer/objective/placement_cost.hpp"

#include <algorithm>

#include "optimizer/objective/demand.hpp"
#include "optimizer/objective/wave_router.hpp"

namespace fishbone {
namespace {

constexpr std::size_t kMostTabulatedSlots = 2048;
constexpr double kStopsWorthThreads = 1e5;

}  // namespace

PlacementCost::PlacementCost(const Slotting& slotting, const SlottingProblem& problem,
                             IdVector<WaveId, int> weights)
    : distances_(problem.distances),
      weights_(std::move(weights)),
      station_use_(slotting.racks.size()),
      tour_shares_(slotting.racks.size()),
      slot_count_(distances_.floor().slots.size()) {
  weights_.resize(wave_count(problem.history, problem.wave_size), 1);
  for (const Rack& rack : slotting.racks) slots_.push_back(rack.slot);
  WaveRouter router(slotting, problem.catalogue.size(), problem.history, distances_, problem.wave_size);
  std::vector<RackId> racks;
  std::vector<SlotId> tour;
  for (const WaveId wave : weights_.ids()) {
    const std::span<RackVisit> visits = router.visits(wave);
    const Objective cost = router.drive(visits);
    const float tour_share = move_weight(weights_[wave], visits.size()).tours;
    racks.clear();
    tour.clear();
    for (const RackVisit& visit : visits) {
      racks.push_back(visit.rack);
      tour.push_back(visit.slot);
      tour_shares_[visit.rack] += tour_share;
      record_trip(visit.rack, visit.stations, weights_[wave]);
    }
    racks_.add(racks);
    tours_.add(tour);
    tour_lengths_.push_back(cost.empty);
    total_ += cost.distance() * weights_[wave];
  }
  waves_ = racks_.transposed(slots_.size());
  tabulate_legs();
}

void PlacementCost::record_trip(RackId rack, std::span<const StationId> stations, int weight) {
  std::vector<StationUse>& uses = station_use_[rack];
  std::vector<StationId> stops(stations.begin(), stations.end());
  std::ranges::sort(stops);
  if (distances_.floor().has_driving_order && stops.size() > 2)
    stops.erase(stops.begin() + 1, stops.end() - 1);
  auto use = std::ranges::find(uses, stops, &StationUse::stops);
  if (use == uses.end()) use = uses.insert(use, {std::move(stops)});
  use->count += weight;
}

void PlacementCost::tabulate_legs() {
  if (slot_count_ > kMostTabulatedSlots) return;
  legs_.resize(slot_count_ * slot_count_);
  for (const SlotId from : slots_) {
    for (const SlotId to : slots_) {
      legs_[from.index() * slot_count_ + to.index()] = distances_.empty(from, to).micrometres();
    }
  }
}

inline Distance PlacementCost::leg(SlotId from, SlotId to) const {
  if (!from.valid()) return distances_.from_home(to);
  if (legs_.empty()) return distances_.empty(from, to);
  return Distance::from_micrometres(legs_[from.index() * slot_count_ + to.index()]);
}

double PlacementCost::stops_per_swap() const {
  double stops = 0;
  for (const WaveId wave : racks_.ids())
    stops += static_cast<double>(racks_[wave].size() * racks_[wave].size());
  return 1 + 2 * stops / static_cast<double>(std::max<std::size_t>(slots_.size(), 1));
}

int PlacementCost::threads_worth_using(std::size_t swaps, int threads) const {
  return stops_per_swap() * static_cast<double>(swaps) < kStopsWorthThreads ? 1 : threads;
}

Distance PlacementCost::loaded(RackId rack, SlotId slot) const {
  Distance sum;
  std::vector<StationId> ordered;
  for (const StationUse& use : station_use_[rack]) {
    const bool has_choice = use.stops.size() > 1 && !distances_.floor().has_driving_order;
    if (has_choice) distances_.order_stops(ordered = use.stops, slot);
    sum += distances_.way_through(has_choice ? ordered : use.stops, slot) * use.count;
  }
  return sum;
}

Distance PlacementCost::loaded_change(RackPair pair) const {
  const auto [first, second] = pair;
  return loaded(first, slots_[second]) - loaded(first, slots_[first]) + loaded(second, slots_[first]) -
         loaded(second, slots_[second]);
}

Distance PlacementCost::estimated_change(RackPair pair) const {
  const auto [first, second] = pair;
  const double farther =
      slot_price(slots_[second], distances_).tour - slot_price(slots_[first], distances_).tour;
  return loaded_change(pair) + Distance::from_metres(farther * (tour_shares_[first] - tour_shares_[second]));
}

/// Leaves the new tour in `stops` and returns its length. Open stops stay in their old order. The old tour
/// went from each stop to the nearest of all later ones, so if that one is still open, the search ends there.
Distance PlacementCost::reroute(WaveId wave, SlotId dropped, SlotId added, std::vector<Stop>& stops) const {
  const std::span<const SlotId> old = tours_[wave];
  stops.resize(old.size());
  stops[0] = {added, 0};
  for (std::uint32_t place = 1, kept = 1; place <= old.size(); ++place) {
    if (old[place - 1] != dropped) stops[kept++] = {old[place - 1], place};
  }
  Distance length;
  SlotId at;
  std::uint32_t old_next = 1;
  for (auto open = stops.begin(); open != stops.end(); ++open) {
    auto nearest = open;
    Distance shortest = leg(at, open->slot);
    for (auto other = open; other->old_place != old_next && ++other != stops.end();) {
      const Distance way = leg(at, other->slot);
      if (way < shortest || (way == shortest && other->slot < nearest->slot)) {
        shortest = way;
        nearest = other;
      }
    }
    const Stop stop = *nearest;
    for (; nearest != open; --nearest) *nearest = *(nearest - 1);
    *open = stop;
    length += shortest;
    at = stop.slot;
    old_next = stop.old_place == 0 ? 0 : stop.old_place + 1;
  }
  return length + distances_.to_home(at);
}

template <class Rerouted>
Distance PlacementCost::price_swap(RackPair pair, const Rerouted& rerouted) const {
  Distance change = loaded_change(pair);
  std::vector<Stop> stops;
  for (const auto& [rack, other] : {pair, RackPair{pair.second, pair.first}}) {
    const std::span<const WaveId> others = waves_[other];
    auto shared = others.begin();
    for (const WaveId wave : waves_[rack]) {
      while (shared != others.end() && *shared < wave) ++shared;
      if (shared != others.end() && *shared == wave) continue;  // the same slots, so the same tour
      const Distance length = reroute(wave, slots_[rack], slots_[other], stops);
      change += (length - tour_lengths_[wave]) * weights_[wave];
      rerouted(wave, length, stops);
    }
  }
  return change;
}

Distance PlacementCost::swap_change(RackPair pair) const {
  return price_swap(pair, [](WaveId, Distance, const std::vector<Stop>&) {});
}

void PlacementCost::swap(RackPair pair) {
  total_ += price_swap(pair, [&](WaveId wave, Distance length, const std::vector<Stop>& stops) {
    tour_lengths_[wave] = length;
    std::ranges::transform(stops, tours_[wave].begin(), &Stop::slot);
  });
  std::swap(slots_[pair.first], slots_[pair.second]);
}

}  // namespace fishbone
