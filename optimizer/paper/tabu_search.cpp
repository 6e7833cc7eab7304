#include "optimizer/paper/tabu_search.hpp"

#include <algorithm>
#include <map>

#include "optimizer/objective/placement_cost.hpp"
#include "optimizer/racks/packing.hpp"
#include "optimizer/support/parallel.hpp"

namespace fishbone {
namespace {

// Where the number of candidates is not stated, an iteration reroutes about this many stops.
constexpr double kStopsPerIteration = 2.5e5;
constexpr double kLeastCandidates = 4;
constexpr double kMostCandidates = 100;
constexpr std::size_t kNeighboursPerCandidate = 10;

/// Each pair of movable racks that some wave needs both of, once.
std::vector<RackPair> correlated_pairs(const PlacementCost& cost, const std::vector<RackId>& movable) {
  std::vector<RackPair> pairs;
  Tally<RackId, int> shared(cost.slots().size());
  for (const RackId rack : movable) {
    shared.clear();
    for (const WaveId wave : cost.waves_of_racks()[rack]) {
      for (const RackId other : cost.racks_of_waves()[wave]) shared.add(other, 1);
    }
    for (const RackId other : shared.keys()) {
      if (other > rack && std::ranges::binary_search(movable, other)) pairs.push_back({rack, other});
    }
  }
  std::ranges::sort(pairs);
  return pairs;
}

RackPair draw_pair(const std::vector<RackPair>& correlated, const std::vector<RackId>& movable,
                   Random& random) {
  if (!correlated.empty()) return correlated[random.below(correlated.size())];
  const std::size_t first = random.below(movable.size());
  const std::size_t second = (first + 1 + random.below(movable.size() - 1)) % movable.size();
  return {movable[std::min(first, second)], movable[std::max(first, second)]};
}

struct SwapCandidate {
  RackPair pair;
  Distance result;
};

/// The `count` neighbours that look best at a glance.
std::vector<SwapCandidate> shortlist(std::vector<RackPair> neighbours, std::size_t count,
                                     const PlacementCost& cost) {
  std::ranges::sort(neighbours);
  neighbours.erase(std::unique(neighbours.begin(), neighbours.end()), neighbours.end());
  std::vector<SwapCandidate> candidates;
  candidates.reserve(neighbours.size());
  for (const RackPair pair : neighbours)
    candidates.push_back({pair, cost.total() + cost.estimated_change(pair)});
  std::ranges::stable_sort(candidates, {}, &SwapCandidate::result);
  candidates.resize(std::min(count, candidates.size()));
  return candidates;
}

/// Remembers for how long each swap is forbidden.
class TabuList {
 public:
  explicit TabuList(int length) : length_(length) {}

  /// The best candidate that is not tabu or that beats `best`, which is the aspiration rule; else null.
  const SwapCandidate* choose(const std::vector<SwapCandidate>& candidates, Distance best, int iteration) {
    const SwapCandidate* chosen = nullptr;
    for (const SwapCandidate& candidate : candidates) {
      if (chosen != nullptr && candidate.result >= chosen->result) continue;
      const auto made = last_made_.find(candidate.pair);
      const bool tabu = made != last_made_.end() && iteration - made->second <= length_;
      if (!tabu || candidate.result < best) chosen = &candidate;
    }
    if (chosen != nullptr) last_made_[chosen->pair] = iteration;
    return chosen;
  }

 private:
  int length_;
  std::map<RackPair, int> last_made_;
};

}  // namespace

Optimized tabu_search(Slotting start, const SlottingProblem& problem, Neighbourhood neighbourhood,
                      const TabuSettings& settings, Random random, int threads, const Progress& progress) {
  PlacementCost cost(start, problem);
  const std::vector<RackId> movable = movable_racks(start, problem.catalogue);
  Distance best = cost.total();
  Optimized result{std::move(start), {{0, best, best}}};
  if (movable.size() < 2) return result;

  std::vector<RackPair> correlated;
  if (neighbourhood == Neighbourhood::kCorrelatedPair) correlated = correlated_pairs(cost, movable);
  const double stops = cost.stops_per_swap();
  const int count = settings.candidates.value_or(
      static_cast<int>(std::clamp(kStopsPerIteration / stops, kLeastCandidates, kMostCandidates)));
  threads = cost.threads_worth_using(count, threads);
  std::vector<RackPair> neighbours(count * kNeighboursPerCandidate);

  TabuList tabu(settings.tabu_length);
  for (int iteration = 1; iteration <= settings.iterations; ++iteration) {
    for (RackPair& pair : neighbours) pair = draw_pair(correlated, movable, random);
    std::vector<SwapCandidate> candidates = shortlist(neighbours, count, cost);
    parallel_for(candidates.size(), threads, [&](std::size_t i) {
      candidates[i].result = cost.total() + cost.swap_change(candidates[i].pair);
    });
    if (const SwapCandidate* chosen = tabu.choose(candidates, best, iteration)) cost.swap(chosen->pair);
    if (cost.total() < best) {
      best = cost.total();
      for (const RackId rack : movable) result.slotting.racks[rack].slot = cost.slots()[rack];
    }
    result.convergence.push_back({iteration, cost.total(), best});
    if (progress) progress(static_cast<double>(iteration) / settings.iterations);
  }
  return result;
}

}  // namespace fishbone
