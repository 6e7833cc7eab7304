#include "optimizer/joint/annealing.hpp"

#include <algorithm>
#include <cmath>

#include "optimizer/joint/gain_table.hpp"
#include "optimizer/joint/rack_groups.hpp"
#include "optimizer/paper/coi.hpp"
#include "optimizer/support/parallel.hpp"

namespace fishbone {
namespace {

constexpr std::size_t kBinsPerBlock = 512;
constexpr std::size_t kLeastRacksPerBlock = 4;
constexpr int kSweepsPerRound = 3;
// In rack moves, for a SKU with one order.
constexpr double kFirstTemperature = 0.22;
// The share of the work, at the end, that takes only improvements.
constexpr double kDescentShare = 0.05;
// A change of this many temperatures is refused without a draw.
constexpr float kHopeless = 8;
// Changes below this share of an item's own cost are rounding.
constexpr float kRounding = 1e-5F;
constexpr std::int64_t kWorkPerSplitLine = 12;
constexpr std::int64_t kWorkPerPair = 2;
constexpr std::int64_t kWorkPerRound = 10'000;

/// Sweeps over the moves of one block by the Metropolis rule. Each item has its own temperature, which grows
/// with its demand as the spread of its gains does, so that fast and slow movers settle together.
class BlockAnnealer {
 public:
  BlockAnnealer(RackBlock& block, double temperature, Random random) : table_(block), random_(random) {
    for (const RackBlock::Item& item : block.items) {
      const float price = block.places[item.place].price.trip;
      heat_.push_back(static_cast<float>(temperature * price * std::sqrt(item.weight.trips)));
      rounding_.push_back(kRounding * price * item.weight.trips);
    }
  }

  std::int64_t work() const { return table_.work() + work_; }

  void sweep() {
    const RackBlock& block = table_.block();
    for (const ItemId item : block.items.ids()) {
      if (!block.items[item].movable) continue;
      try_swaps(item);
      for (const PlaceId place : block.places.ids()) {
        if (block.items[item].bins > 1 || block.places[place].free_bins > 0) try_move(item, place);
      }
    }
  }

 private:
  float allowance(float heat, float rounding) {
    return heat * static_cast<float>(random_.exponential()) - rounding;
  }

  void try_swaps(ItemId item) {
    const RackBlock& block = table_.block();
    for (const ItemId other : IdRange<ItemId>(item.index())) {
      const float at_least = table_.swap_change_at_least(item, other);
      const float heat = std::min(heat_[item], heat_[other]);
      if (at_least >= kHopeless * heat || !table_.can_swap(item, other)) continue;
      const float limit = allowance(heat, rounding_[item] + rounding_[other]);
      work_ += 10 * kWorkPerPair;
      if (at_least < limit && table_.swap_change(item, other, limit) < limit) table_.swap(item, other);
    }
    work_ += kWorkPerPair * static_cast<std::int64_t>(item.index() + block.places.size());
  }

  /// The smaller items that are cheapest to send the other way, enough to make room; false if none will do.
  bool choose_evicted(ItemId item, PlaceId to) {
    const RackBlock& block = table_.block();
    const RackBlock::Item& moved = block.items[item];
    evicted_.clear();
    int missing = moved.bins - block.places[to].free_bins;
    if (missing <= 0) return true;
    for (const ItemId other : block.items.ids()) {
      const RackBlock::Item& there = block.items[other];
      if (there.place == to && there.movable && there.bins < moved.bins) evicted_.push_back(other);
    }
    work_ += std::ssize(block.items);
    std::ranges::stable_sort(evicted_, {},
                             [&](ItemId other) { return table_.move_change(other, moved.place); });
    int room = moved.bins + block.places[moved.place].free_bins;
    std::size_t count = 0;
    for (; missing > 0 && count < evicted_.size(); ++count) {
      missing -= block.items[evicted_[count]].bins;
      room -= block.items[evicted_[count]].bins;
    }
    evicted_.resize(count);
    return missing <= 0 && room >= 0;
  }

  /// Into free bins, or, for a bulky item, in exchange for several.
  void try_move(ItemId item, PlaceId to) {
    const PlaceId from = table_.block().items[item].place;
    if (from == to || !choose_evicted(item, to)) return;
    float change = table_.move_change(item, to);
    float estimate = change;
    for (const ItemId other : evicted_) estimate += table_.move_change(other, from);
    work_ += 5 * kWorkPerPair;
    if (estimate >= kHopeless * heat_[item]) return;
    const float limit = allowance(heat_[item], rounding_[item]);
    if (estimate >= limit) return;
    table_.move(item, to);
    for (const ItemId other : evicted_) {
      change += table_.move_change(other, from);
      table_.move(other, from);
    }
    if (change < limit) return;
    for (const ItemId other : evicted_) table_.move(other, to);
    table_.move(item, from);
  }

  GainTable table_;
  Random random_;
  IdVector<ItemId, float> heat_;
  IdVector<ItemId, float> rounding_;
  std::vector<ItemId> evicted_;
  std::int64_t work_ = 0;
};

/// Each sweep sets each SKU against the others of its block.
double work_a_round(std::size_t skus) {
  return static_cast<double>(kSweepsPerRound * skus * std::min(skus, kBinsPerBlock));
}

}  // namespace

double usual_work(const Waves& history) {
  const auto lines = static_cast<double>(history.skus.value_count());
  const auto skus = static_cast<double>(history.of_sku.size());
  const double by_lines = std::min(3e8 + 6500 * lines, 1.5e9 + 3000 * lines);
  // However few the lines, a large catalogue needs some rounds.
  constexpr double kFewestRounds = 40;
  const double by_skus = kFewestRounds * work_a_round(history.of_sku.size());
  // A few SKUs can be arranged in few ways, however many lines name them.
  return std::min(std::max(by_lines, by_skus), skus * skus * (2e4 + lines));
}

double warmth_for(double work, std::size_t skus) {
  constexpr double kRoundsToStartAfresh = 100;
  return std::min(1.0, work / work_a_round(skus) / kRoundsToStartAfresh);
}

void anneal(Slotting& slotting, const Demand& demand, const SlottingProblem& problem,
            const AnnealingPlan& plan, Random random, const Progress& progress) {
  const std::size_t block_racks = std::max(kLeastRacksPerBlock, kBinsPerBlock / problem.racks.bins);
  MoveWeight usual;
  for (const MoveWeight weight : demand.sku_weights) usual += weight;
  const std::vector<SlotId> slots = best_slots_first(problem, usual);
  IdVector<RackId, double> use(slotting.racks.size());
  IdVector<RackId, MoveWeight> moves(use.size());
  double work = 0;
  for (int round = 0; work < plan.work; ++round) {
    const double warmth = plan.warmth * std::max(0.0, 1 - work / plan.work / (1 - kDescentShare));
    const std::vector<RackId> order =
        round % 2 == 0 ? related_racks_together(slotting, demand.waves, block_racks / 4, random)
                       : like_racks_together(use, 3 * block_racks, random);
    std::vector<RackBlock> blocks =
        split_into_blocks(cut_into_groups(order, block_racks), slotting, demand, problem, plan.goal);
    std::vector<std::int64_t> spent(blocks.size());
    const std::uint64_t round_seed = random.next();
    parallel_for(blocks.size(), plan.threads, [&](std::size_t i) {
      BlockAnnealer annealer(blocks[i], kFirstTemperature * warmth, Random(round_seed, "block", i));
      for (int sweep = 0; sweep < kSweepsPerRound; ++sweep) annealer.sweep();
      store_block(blocks[i], slotting);
      store_use(blocks[i], moves);
      spent[i] = annealer.work();
    });
    std::ranges::transform(moves, use.begin(), &MoveWeight::trips);
    place_by_use(slotting, use, slots, problem.catalogue);
    work += static_cast<double>(kWorkPerRound + kWorkPerSplitLine * demand.waves.skus.value_count());
    for (const std::int64_t each : spent) work += static_cast<double>(each);
    if (progress) progress(std::min(1.0, work / plan.work));
  }
}

}  // namespace fishbone
