#include "optimizer/joint/polish.hpp"

#include <algorithm>
#include <array>

#include "optimizer/support/parallel.hpp"

namespace fishbone {
namespace {

// How many places apart, in nearness to the stations, two swapped racks may be.
constexpr std::size_t kPolishReach = 40;
constexpr std::size_t kPolishBatch = 32;

}  // namespace

void polish_placement(PlacementCost& cost, std::vector<RackId> racks, const Distances& distances,
                      double stops, Random random, int threads) {
  std::ranges::stable_sort(racks, {}, [&](RackId rack) { return distances.mean_trip(cost.slots()[rack]); });
  std::vector<std::pair<std::size_t, std::size_t>> places;
  for (std::size_t far = 1; far < racks.size(); ++far) {
    for (std::size_t gap = 1; gap <= std::min(far, kPolishReach); ++gap) places.emplace_back(far - gap, far);
  }
  random.shuffle(places);
  const auto pair_at = [&](std::size_t turn) {
    const auto [near, far] = places[turn % places.size()];
    return RackPair{racks[near], racks[far]};
  };
  const auto turns = static_cast<std::size_t>(stops / cost.stops_per_swap());
  threads = cost.threads_worth_using(kPolishBatch, threads);
  std::array<Distance, kPolishBatch> changes;
  for (std::size_t turn = 0, last_gain = 0; turn < turns && turn < last_gain + places.size();
       turn += kPolishBatch) {
    parallel_for(kPolishBatch, threads,
                 [&](std::size_t i) { changes[i] = cost.swap_change(pair_at(turn + i)); });
    for (std::size_t i = 0; i < kPolishBatch; ++i) {
      // An earlier swap of the batch may have spoilt this one.
      if (changes[i] >= Distance{} || cost.swap_change(pair_at(turn + i)) >= Distance{}) continue;
      cost.swap(pair_at(turn + i));
      const auto [near, far] = places[(turn + i) % places.size()];
      std::swap(racks[near], racks[far]);
      last_gain = turn + kPolishBatch;
    }
  }
}

}  // namespace fishbone
