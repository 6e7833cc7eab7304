#include "optimizer/objective/lower_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "optimizer/objective/waves.hpp"

// A rack move that serves c SKUs is charged 1/c to each, so L is the sum of the SKUs' shares.
// docs/optimizer.md gives the argument.
namespace fishbone {
namespace {

// Keeps the rounding of long sums from lifting a bound over the truth.
constexpr double kRoundingMargin = 1 - 1e-9;

/// The most meetings that a SKU can have with `mates` fixed rack mates.
std::int64_t most_meetings(const Tally<SkuId, int>& partners, std::size_t mates) {
  std::vector<int> counts;
  for (const SkuId other : partners.keys()) counts.push_back(partners[other]);
  mates = std::min(mates, counts.size());
  std::ranges::nth_element(counts, counts.begin() + mates, std::greater{});
  return std::accumulate(counts.begin(), counts.begin() + mates, std::int64_t{0});
}

/// The least share of a SKU that meets rack mates `meetings` times. Each further mate in one wave saves less
/// than the one before, so the best case spreads them evenly over the waves large enough to hold them.
double least_share(const Waves& waves, SkuId sku, std::size_t capacity, std::int64_t meetings) {
  auto share = static_cast<double>(waves.of_sku[sku].size());
  for (std::size_t together = 2; together <= capacity; ++together) {
    const std::int64_t large_enough = std::ranges::count_if(
        waves.of_sku[sku], [&](WaveId wave) { return waves.skus[wave].size() >= together; });
    const std::int64_t used = std::min(meetings, large_enough);
    if (used == 0) break;
    share -= static_cast<double>(used) / static_cast<double>(together * (together - 1));
    meetings -= used;
  }
  return share;
}

std::vector<double> least_shares(const Waves& waves, const RackSettings& racks) {
  const std::size_t capacity = racks.bins + racks.copy_bins;
  Tally<SkuId, int> partners(waves.of_sku.size());
  std::vector<double> shares;
  for (const SkuId sku : waves.of_sku.ids()) {
    std::int64_t meetings = INT64_MAX;  // a copied SKU has other mates on each of its racks
    if (racks.copy_bins == 0) {
      waves.count_partners(sku, partners);
      meetings = most_meetings(partners, capacity - 1);
    }
    shares.push_back(least_share(waves, sku, capacity, meetings));
  }
  return shares;
}

std::int64_t moves_to_hold_each_wave(const Waves& waves, const Catalogue& catalogue,
                                     const RackSettings& racks) {
  const std::int64_t capacity = racks.bins + racks.copy_bins;
  std::int64_t moves = 0;
  for (const WaveId wave : waves.skus.ids()) {
    std::int64_t bins = 0;
    for (const SkuId sku : waves.skus[wave]) bins += racks.copy_bins == 0 ? catalogue[sku].bins : 1;
    moves += (bins + capacity - 1) / capacity;
  }
  return moves;
}

/// Whatever its stops and their order, a trip drives to some station and back from some station.
Distance least_ways_there_and_back(const Distances& distances, SlotId slot) {
  Distance there = distances.to_station(slot, StationId(0));
  Distance back = distances.to_slot(StationId(0), slot);
  for (const StationId station : distances.floor().stations.ids()) {
    there = std::min(there, distances.to_station(slot, station));
    back = std::min(back, distances.to_slot(station, slot));
  }
  return there + back;
}

/// The shortest trip from `slot` to any one station or, in waves, to any run of stations.
Distance least_trip(const Distances& distances, SlotId slot, int wave_size) {
  if (wave_size > 1 && !distances.floor().has_driving_order)
    return least_ways_there_and_back(distances, slot);
  std::vector<Distance> alone;
  std::vector<Distance> ending_at;
  for (const StationId last : distances.floor().stations.ids()) {
    alone.push_back(distances.trip(slot, {&last, 1}).total());
    ending_at.push_back(alone.back());
    for (std::size_t before = 0; wave_size > 1 && before < last.index(); ++before) {
      const StationId both[] = {StationId(before), last};
      const Distance longer = ending_at[before] + distances.trip(slot, both).total() - alone[before];
      ending_at.back() = std::min(ending_at.back(), longer);
    }
  }
  return std::ranges::min(ending_at);
}

/// The least sum of each SKU's weight times its slot's cost: the heaviest SKUs in the cheapest slots.
double least_weighted_cost(std::vector<double> weights, std::vector<double> slot_costs,
                           std::size_t capacity) {
  std::ranges::sort(weights, std::greater{});
  std::ranges::sort(slot_costs);
  double sum = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    sum += weights[i] * slot_costs[std::min(i / capacity, slot_costs.size() - 1)];
  }
  return sum;
}

double least_loaded_metres(const std::vector<double>& shares, std::int64_t moves, const Distances& distances,
                           std::size_t capacity, int wave_size) {
  std::vector<double> trips;
  for (const SlotId slot : distances.floor().slots.ids()) {
    trips.push_back(least_trip(distances, slot, wave_size).metres());
  }
  const double shortest = std::ranges::min(trips);
  for (double& trip : trips) trip -= shortest;
  return static_cast<double>(moves) * shortest + least_weighted_cost(shares, trips, capacity);
}

/// A tour is no shorter than the round trip to any one of its racks, nor than its two ends and a pitch
/// from each rack to the next.
double least_empty_metres(const Waves& waves, std::int64_t moves, const Distances& distances,
                          std::size_t capacity) {
  std::vector<double> round_trips;
  double out = INFINITY;
  double back = INFINITY;
  for (const SlotId slot : distances.floor().slots.ids()) {
    round_trips.push_back((distances.from_home(slot) + distances.to_home(slot)).metres());
    out = std::min(out, distances.from_home(slot).metres());
    back = std::min(back, distances.to_home(slot).metres());
  }
  std::vector<double> shares(waves.of_sku.size());
  for (const WaveId wave : waves.skus.ids()) {
    for (const SkuId sku : waves.skus[wave])
      shares[sku.index()] += 1 / static_cast<double>(waves.skus[wave].size());
  }
  const auto tours = static_cast<double>(waves.skus.size());
  const double pitch = distances.floor().pitch_m - 1e-6;  // legs are rounded to micrometres
  return std::max(least_weighted_cost(shares, round_trips, capacity),
                  tours * (out + back) + (static_cast<double>(moves) - tours) * pitch);
}

}  // namespace

LowerBound lower_bound(const Catalogue& catalogue, std::span<const Order> orders, const Distances& distances,
                       const RackSettings& racks, int wave_size) {
  const Waves waves = make_waves(orders, catalogue.size(), wave_size);
  const std::size_t capacity = racks.bins + racks.copy_bins;
  const std::vector<double> shares = least_shares(waves, racks);
  const double shared_moves = std::accumulate(shares.begin(), shares.end(), 0.0) * kRoundingMargin;
  const std::int64_t moves = std::max(moves_to_hold_each_wave(waves, catalogue, racks),
                                      static_cast<std::int64_t>(std::ceil(shared_moves)));
  const double metres = least_loaded_metres(shares, moves, distances, capacity, wave_size) +
                        least_empty_metres(waves, moves, distances, capacity);
  return {moves, Distance::from_metres(metres * kRoundingMargin)};
}

}  // namespace fishbone
