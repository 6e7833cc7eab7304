#include "optimizer/paper/coi.hpp"

#include <algorithm>

#include "optimizer/objective/wave_router.hpp"
#include "optimizer/racks/packing.hpp"

namespace fishbone {
namespace {

double mean_bin_volume(const Catalogue& catalogue) {
  double volume = 0;
  double bins = 0;
  for (const Sku& sku : catalogue) {
    if (!sku.volume) continue;
    volume += *sku.volume;
    bins += sku.bins;
  }
  return volume > 0 ? volume / bins : 1;
}

}  // namespace

std::vector<SkuId> coi_ranking(const SlottingProblem& problem) {
  const Catalogue& catalogue = problem.catalogue;
  IdVector<SkuId, double> density(catalogue.size());
  for (const Order& order : problem.history) {
    for (const OrderLine& line : order.lines) ++density[line.sku];
  }
  const double bin_volume = mean_bin_volume(catalogue);
  std::vector<SkuId> ranking;
  for (const SkuId sku : catalogue.ids()) {
    if (density[sku] > 0) density[sku] /= catalogue[sku].volume.value_or(catalogue[sku].bins * bin_volume);
    ranking.push_back(sku);
  }
  std::ranges::stable_sort(ranking, std::greater{}, [&](SkuId sku) { return density[sku]; });
  return ranking;
}

std::vector<SlotId> best_slots_first(const SlottingProblem& problem) {
  MoveWeight usual;
  for (const WaveId wave : IdRange<WaveId>(wave_count(problem.history, problem.wave_size))) {
    const std::size_t lines = count_lines(orders_of(wave, problem.history, problem.wave_size));
    usual += move_weight(static_cast<double>(lines), lines);
  }
  return best_slots_first(problem, usual);
}

std::vector<SlotId> best_slots_first(const SlottingProblem& problem, MoveWeight usual) {
  const Distances& distances = problem.distances;
  std::vector<SlotId> slots = distances.slots_nearest_first();
  if (problem.pooling) {
    const auto by_way_then = [&](auto then) {
      return [&distances, then](SlotId slot) { return std::pair(distances.mean_trip(slot), then(slot)); };
    };
    const SlotId hub =
        std::ranges::min(slots, {}, by_way_then([&](SlotId slot) { return distances.from_home(slot); }));
    std::ranges::stable_sort(slots, {}, by_way_then([&](SlotId slot) { return distances.empty(hub, slot); }));
    return slots;
  }
  std::ranges::stable_sort(slots, {}, [&](SlotId slot) { return slot_price(slot, distances).of(usual); });
  return slots;
}

void place_by_use(Slotting& slotting, const IdVector<RackId, double>& use,
                  const std::vector<SlotId>& best_first, const Catalogue& catalogue) {
  std::vector<RackId> racks = movable_racks(slotting, catalogue);
  std::ranges::stable_sort(racks, std::greater{}, [&](RackId rack) { return use[rack]; });
  for (const RackId rack : racks) slotting.racks[rack].slot = {};
  stand_racks(slotting, racks, best_first);
}

void place_by_visits(Slotting& slotting, const SlottingProblem& problem) {
  IdVector<RackId, double> visits(slotting.racks.size());
  WaveRouter router(slotting, problem.catalogue.size(), problem.history, problem.distances,
                    problem.wave_size);
  for (const WaveId wave : IdRange<WaveId>(wave_count(problem.history, problem.wave_size))) {
    for (const RackVisit& visit : router.visits(wave)) ++visits[visit.rack];
  }
  place_by_use(slotting, visits, best_slots_first(problem), problem.catalogue);
}

}  // namespace fishbone
