#include "optimizer/joint/scatter.hpp"

#include <algorithm>

#include "optimizer/racks/copies.hpp"
#include "sim/warehouse/cover.hpp"

namespace fishbone {
namespace {

constexpr int kTurns = 8;
constexpr int kBriefTurns = 2;
// These are shares of the first annealing's work, and of the copies beyond each SKU's first.
constexpr double kWorkATurn = 0.2;
constexpr double kDroppedAtFirst = 0.7;
constexpr std::size_t kCarefulBatches = 16;
constexpr std::size_t kQuickBatches = 4;

/// A slotting in which each copy is a SKU of its own, with the lines that it serves.
struct Copies {
  Catalogue catalogue;
  IdVector<SkuId, SkuId> original;
  Slotting slotting;
  Demand demand;
};

Copies tell_copies_apart(const Slotting& slotting, const Demand& demand, const SlottingProblem& problem) {
  Copies copies{
      .slotting = slotting,
      .demand = {
          .weights = demand.weights, .line_dropout = demand.line_dropout, .load_cost = demand.load_cost}};
  IdVector<SkuId, std::vector<std::pair<RackId, SkuId>>> copies_of(problem.catalogue.size());
  for (const RackId rack : slotting.racks.ids()) {
    for (SkuId& sku : copies.slotting.racks[rack].bins) {
      auto& own = copies_of[sku];
      if (own.empty() || own.back().first != rack) {
        own.emplace_back(rack, copies.original.add(sku));
        copies.catalogue.push_back(
            {.bins = problem.catalogue[sku].bins, .pinned_slot = problem.catalogue[sku].pinned_slot});
      }
      sku = own.back().second;
    }
  }
  RackCover cover(slotting, problem.catalogue.size(), problem.distances);
  std::vector<SkuId> serving;
  for (const WaveId wave : demand.weights.ids()) {
    const std::span<const SkuId> skus = demand.waves.skus[wave];
    const std::vector<RackId> racks = cover.choose(skus);
    serving.clear();
    for (std::size_t i = 0; i < skus.size(); ++i)
      serving.push_back(
          std::ranges::find(copies_of[skus[i]], racks[i], &std::pair<RackId, SkuId>::first)->second);
    std::ranges::sort(serving);
    copies.demand.waves.skus.add(serving);
  }
  copies.demand.index(copies.catalogue.size());
  return copies;
}

/// Returns for each copy whether it goes: those that serve least, up to `share` of all, but no SKU's last.
IdVector<SkuId, char> least_used(const Copies& copies, std::size_t skus, double share) {
  IdVector<SkuId, int> left(skus);
  std::vector<SkuId> ranking;
  for (const SkuId copy : copies.original.ids()) ++left[copies.original[ranking.emplace_back(copy)]];
  std::ranges::stable_sort(ranking, {}, [&](SkuId copy) {
    return copies.demand.sku_weights[copy].trips / static_cast<float>(copies.catalogue[copy].bins);
  });
  IdVector<SkuId, char> goes(ranking.size());
  auto to_drop = static_cast<std::size_t>(share * static_cast<double>(ranking.size() - skus));
  for (auto copy = ranking.begin(); copy != ranking.end() && to_drop > 0; ++copy) {
    if (left[copies.original[*copy]] == 1) continue;
    --left[copies.original[*copy]];
    goes[*copy] = 1;
    --to_drop;
  }
  return goes;
}

/// Two copies that have come to share a rack become one.
Slotting merged(const Copies& copies, const IdVector<SkuId, char>& goes) {
  Slotting slotting;
  for (const Rack& rack : copies.slotting.racks) {
    std::vector<SkuId> bins;
    for (const SkuId copy : rack.bins) {
      if (goes[copy] == 0 && std::ranges::count(bins, copies.original[copy]) == 0)
        bins.insert(bins.end(), copies.catalogue[copy].bins, copies.original[copy]);
    }
    if (!bins.empty()) slotting.racks.add({rack.slot, std::move(bins)});
  }
  return slotting;
}

}  // namespace

void scatter(Slotting& slotting, const Demand& demand, const SlottingProblem& problem,
             const AnnealingPlan& plan, Random random, const Progress& progress, bool is_brief) {
  const int turns = is_brief ? kBriefTurns : kTurns;
  const std::size_t careful = is_brief ? kQuickBatches : kCarefulBatches;
  for (int turn = 0; turn < turns; ++turn) {
    fill_free_bins(slotting, demand, problem, plan.goal, plan.threads, turn == 0 ? careful : kQuickBatches);
    Copies copies = tell_copies_apart(slotting, demand, problem);
    const SlottingProblem of_copies{
        problem.distances, copies.catalogue, {}, {.bins = problem.racks.bins + problem.racks.copy_bins},
        problem.wave_size, problem.pooling};
    const double heat = 1 - static_cast<double>(turn) / turns;
    anneal(copies.slotting, copies.demand, of_copies,
           {plan.goal, kWorkATurn * plan.work, plan.threads, heat * plan.warmth},
           Random(random.next(), "turn"));
    slotting = merged(copies, least_used(copies, problem.catalogue.size(), kDroppedAtFirst * heat));
    if (progress) progress((turn + 1.0) / turns);
  }
  fill_free_bins(slotting, demand, problem, plan.goal, plan.threads, careful);
}

}  // namespace fishbone
