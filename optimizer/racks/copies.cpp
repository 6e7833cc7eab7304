#include "optimizer/racks/copies.hpp"

#include <algorithm>
#include <numeric>

#include "optimizer/racks/packing.hpp"
#include "optimizer/support/parallel.hpp"
#include "sim/warehouse/cover.hpp"

namespace fishbone {
namespace {

// Gains are worked out afresh each time this share of the copy bins has been filled.
constexpr std::size_t kCopyBatches = 24;
constexpr std::size_t kSkusPerJob = 256;

struct CopyOffer {
  SkuId sku;
  RackId to;
  /// A rack that the SKU is often taken from now.
  RackId from;
  float gain_per_bin = 0;
};

/// Which racks serve each wave now, and which of them come for one SKU alone.
class CopyGains {
 public:
  CopyGains(const Slotting& slotting, const Demand& demand, const SlottingProblem& problem, Goal goal)
      : slotting_(slotting),
        demand_(demand),
        prices_(rack_prices(slotting, problem.distances, goal)),
        lone_moves_(problem.catalogue.size()) {
    RackCover cover(slotting, problem.catalogue.size(), problem.distances);
    Tally<RackId, int> lines(slotting.racks.size());
    std::vector<SkuId> lone;
    for (const WaveId wave : demand.weights.ids()) {
      const std::span<const SkuId> skus = demand.waves.skus[wave];
      const std::vector<RackId> racks = cover.choose(skus);
      lines.clear();
      for (const RackId rack : racks) lines.add(rack, 1);
      racks_.add(lines.keys());
      lone.clear();
      for (std::size_t i = 0; i < skus.size(); ++i) {
        if (lines[racks[i]] == 1) lone_moves_[lone.emplace_back(skus[i])].push_back({wave, racks[i]});
      }
      lone_skus_.add(lone);
    }
  }

  /// The best rack for a copy of `sku`, of those with room that its waves need anyway and of `nearest`.
  CopyOffer best(SkuId sku, int bins, const IdVector<RackId, int>& room, RackId nearest,
                 Tally<RackId, float>& saved) const {
    saved.clear();
    MoveWeight weight;
    float cost = 0;
    for (const auto& [wave, from] : lone_moves_[sku]) {
      const MoveWeight own = demand_.weights[wave];
      const float price = prices_[from].of(own);
      weight += own;
      cost += price;
      for (const RackId rack : racks_[wave]) saved.add(rack, std::min(price, prices_[rack].of(own)));
    }
    CopyOffer offer{sku};
    const auto consider = [&](RackId rack) {
      // Where the rack would not come anyway, it still replaces a farther one.
      const float nearer = cost - prices_[rack].of(weight);
      const float gain = (saved[rack] + (nearer > 1e-3F * cost ? nearer : 0)) / static_cast<float>(bins);
      if (gain <= offer.gain_per_bin || room[rack] < bins) return;
      if (std::ranges::count(slotting_.racks[rack].bins, sku) > 0) return;
      offer = {sku, rack, lone_moves_[sku].back().rack, gain};
    };
    for (const RackId rack : saved.keys()) consider(rack);
    consider(nearest);
    return offer;
  }

  /// Returns the weight of the waves in which the SKU has a rack to itself, and so has another.
  float lone_weight(SkuId sku) const {
    float weight = 0;
    for (const LoneMove& move : lone_moves_[sku])
      weight += lone_skus_[move.wave].size() > 1 ? demand_.weights[move.wave].trips : 0;
    return weight;
  }

  /// Adds to each SKU the weight of the waves in which it and `sku` each have a rack to themselves.
  void count_lone_partners(SkuId sku, Tally<SkuId, float>& partners) const {
    for (const LoneMove& move : lone_moves_[sku]) {
      for (const SkuId other : lone_skus_[move.wave]) partners.add(other, demand_.weights[move.wave].trips);
    }
  }

 private:
  struct LoneMove {
    WaveId wave;
    RackId rack;
  };

  const Slotting& slotting_;
  const Demand& demand_;
  IdVector<RackId, RackPrice> prices_;
  Rows<WaveId, RackId> racks_;
  Rows<WaveId, SkuId> lone_skus_;
  IdVector<SkuId, std::vector<LoneMove>> lone_moves_;
};

RackId nearest_with_room(const Slotting& slotting, const IdVector<RackId, int>& room,
                         const Distances& distances) {
  RackId nearest;
  const auto trip = [&](RackId rack) { return distances.mean_trip(slotting.racks[rack].slot); };
  for (const RackId rack : room.ids()) {
    if (room[rack] > 0 && (!nearest.valid() || trip(rack) < trip(nearest))) nearest = rack;
  }
  return nearest;
}

/// Takes up to `most` of the best offers, skipping those that may claim the same saving as an earlier one.
std::size_t take_offers(std::vector<CopyOffer> offers, std::size_t most, const Catalogue& catalogue,
                        Slotting& slotting, IdVector<RackId, int>& room) {
  std::erase_if(offers, [](const CopyOffer& offer) { return !offer.to.valid(); });
  std::ranges::stable_sort(offers, std::greater{}, &CopyOffer::gain_per_bin);
  offers.resize(std::min(offers.size(), 2 * most));
  IdVector<RackId, char> gave(room.size());
  IdVector<RackId, char> took(room.size());
  std::size_t taken = 0;
  for (const CopyOffer& offer : offers) {
    const int bins = catalogue[offer.sku].bins;
    if (taken == most || room[offer.to] < bins || (gave[offer.to] != 0 && took[offer.from] != 0)) continue;
    std::vector<SkuId>& rack = slotting.racks[offer.to].bins;
    rack.insert(rack.end(), bins, offer.sku);
    room[offer.to] -= bins;
    gave[offer.from] = took[offer.to] = 1;
    ++taken;
  }
  return taken;
}

/// Grows a rack from `seed` by the SKUs that would save most moves on it. It is empty if none would save any.
Rack rack_around(SkuId seed, const CopyGains& gains, const SlottingProblem& problem,
                 IdVector<SkuId, char>& is_barred, Tally<SkuId, float>& partners) {
  const Catalogue& catalogue = problem.catalogue;
  const int bins = problem.racks.bins + problem.racks.copy_bins;
  Rack rack;
  partners.clear();
  for (SkuId next = seed; next.valid();) {
    rack.bins.insert(rack.bins.end(), catalogue[next].bins, next);
    is_barred[next] = 1;
    gains.count_lone_partners(std::exchange(next, {}), partners);
    for (const SkuId sku : partners.keys()) {
      if (is_barred[sku] != 0 || std::ssize(rack.bins) + catalogue[sku].bins > bins) continue;
      if (!next.valid() || partners[sku] > partners[next]) next = sku;
    }
  }
  return rack.bins.back() == seed ? Rack{} : rack;
}

/// A single copy on an empty rack saves nothing, so each further rack is filled as a whole.
void add_further_racks(Slotting& slotting, const Demand& demand, const SlottingProblem& problem, Goal goal) {
  constexpr std::size_t kBatches = 8;
  const Catalogue& catalogue = problem.catalogue;
  const std::size_t count = std::max<std::size_t>(problem.racks.count.value_or(0), slotting.racks.size());
  const std::size_t batch = 1 + (count - slotting.racks.size()) / kBatches;
  Tally<SkuId, float> partners(catalogue.size());
  while (slotting.racks.size() < count) {
    const CopyGains gains(slotting, demand, problem, goal);
    IdVector<SkuId, char> is_barred;
    std::vector<std::pair<float, SkuId>> seeds;
    for (const SkuId sku : catalogue.ids()) {
      is_barred.push_back(catalogue[sku].pinned_slot.valid() ? 1 : 0);
      if (const float weight = gains.lone_weight(sku); weight > 0) seeds.emplace_back(-weight, sku);
    }
    std::ranges::sort(seeds);
    std::vector<RackId> added;
    for (auto seed = seeds.begin();
         seed != seeds.end() && added.size() < batch && slotting.racks.size() < count; ++seed) {
      if (is_barred[seed->second] != 0) continue;
      Rack rack = rack_around(seed->second, gains, problem, is_barred, partners);
      if (!rack.bins.empty()) added.push_back(slotting.racks.add(std::move(rack)));
    }
    if (added.empty()) return;
    stand_racks(slotting, added, problem.distances.slots_nearest_first());
  }
}

void fill_room(Slotting& slotting, IdVector<RackId, int> room, const Demand& demand,
               const SlottingProblem& problem, Goal goal, int threads, std::size_t batches) {
  const Catalogue& catalogue = problem.catalogue;
  const std::size_t batch = 1 + std::reduce(room.begin(), room.end(), std::size_t{}) / batches;
  for (std::size_t round = 0; round < 3 * batches; ++round) {
    const RackId nearest = nearest_with_room(slotting, room, problem.distances);
    if (!nearest.valid()) return;
    const CopyGains gains(slotting, demand, problem, goal);
    std::vector<CopyOffer> offers(catalogue.size());
    parallel_for((offers.size() + kSkusPerJob - 1) / kSkusPerJob, threads, [&](std::size_t job) {
      Tally<RackId, float> saved(room.size());
      for (std::size_t i = job * kSkusPerJob; i < std::min(offers.size(), (job + 1) * kSkusPerJob); ++i) {
        const Sku& sku = catalogue[SkuId(i)];
        if (!sku.pinned_slot.valid()) offers[i] = gains.best(SkuId(i), sku.bins, room, nearest, saved);
      }
    });
    if (take_offers(std::move(offers), batch, catalogue, slotting, room) == 0) return;
  }
}

}  // namespace

void fill_free_bins(Slotting& slotting, const Demand& demand, const SlottingProblem& problem, Goal goal,
                    int threads, std::size_t batches) {
  add_further_racks(slotting, demand, problem, goal);
  IdVector<RackId, int> room;
  for (const Rack& rack : slotting.racks)
    room.push_back(problem.racks.bins + problem.racks.copy_bins - static_cast<int>(rack.bins.size()));
  fill_room(slotting, std::move(room), demand, problem, goal, threads, batches);
}

void add_copies(Slotting& slotting, const Demand& demand, const SlottingProblem& problem, Goal goal,
                int threads) {
  if (problem.racks.count) return fill_free_bins(slotting, demand, problem, goal, threads, kCopyBatches);
  fill_room(slotting, IdVector<RackId, int>(slotting.racks.size(), problem.racks.copy_bins), demand, problem,
            goal, threads, kCopyBatches);
}

}  // namespace fishbone
