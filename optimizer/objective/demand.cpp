#include "optimizer/objective/demand.hpp"

#include <algorithm>
#include <cmath>

namespace fishbone {
namespace {

// How many places along the sorted codes the pull between SKUs reaches.
constexpr std::size_t kCodeReach = 3;
constexpr double kLeastRecency = 1e-6;

void add_wave(Demand& demand, std::span<const SkuId> skus, double weight, std::size_t tour_stops) {
  demand.waves.skus.add(skus);
  demand.weights.push_back(move_weight(weight, tour_stops));
}

/// For each line of each wave, the lowest SKU of the wave that frequent pairs link it to.
Rows<WaveId, SkuId> link_by_frequent_pairs(const Waves& history, int min_pair_orders) {
  Rows<WaveId, SkuId> links = history.skus;
  Tally<SkuId, int> partners(history.of_sku.size());
  for (const SkuId sku : history.of_sku.ids()) {
    history.count_partners(sku, partners);
    for (const WaveId wave : history.of_sku[sku]) {
      const std::span<const SkuId> skus = history.skus[wave];
      const std::span<SkuId> link = links[wave];
      const std::size_t own = std::ranges::lower_bound(skus, sku) - skus.begin();
      for (std::size_t i = 0; i < own; ++i) {
        if (link[i] == link[own] || partners[skus[i]] < min_pair_orders) continue;
        const SkuId low = std::min(link[i], link[own]);
        const SkuId high = std::max(link[i], link[own]);
        if (high == sku) {
          link[own] = low;
        } else {
          std::ranges::replace(link.first(own + 1), high, low);
        }
      }
    }
  }
  return links;
}

/// Cuts each wave into the parts that frequent pairs hold together.
void add_waves_in_parts(Demand& demand, const Waves& history, const IdVector<WaveId, double>& weights,
                        int min_pair_orders) {
  const Rows<WaveId, SkuId> links = link_by_frequent_pairs(history, min_pair_orders);
  std::vector<std::pair<SkuId, SkuId>> lines;
  std::vector<SkuId> part;
  for (const WaveId wave : history.skus.ids()) {
    lines.clear();
    for (std::size_t i = 0; i < links[wave].size(); ++i)
      lines.emplace_back(links[wave][i], history.skus[wave][i]);
    std::ranges::sort(lines);
    for (std::size_t i = 0; i < lines.size(); ++i) {
      part.push_back(lines[i].second);
      if (i + 1 < lines.size() && lines[i + 1].first == lines[i].first) continue;
      add_wave(demand, part, weights[wave], lines.size());
      part.clear();
    }
  }
}

/// Gives each SKU of the list about its number of assumed orders, each shared with a SKU near it. A lot
/// shares them with a like lot of another SKU.
void add_neighbour_pairs(Demand& demand, const std::vector<std::pair<SkuId, double>>& assumed,
                         std::span<const SkuId> sku_of_lot, std::size_t tour_stops) {
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i < assumed.size(); ++i) {
    if (i == 0 || sku_of_lot.empty() ||
        sku_of_lot[assumed[i].first.index()] != sku_of_lot[assumed[i - 1].first.index()])
      starts.push_back(i);
  }
  starts.push_back(assumed.size());
  const auto lots_of = [&](std::size_t sku) { return starts[sku + 1] - starts[sku]; };
  for (std::size_t sku = 0; sku + 1 < starts.size(); ++sku) {
    for (std::size_t gap = 1; gap <= kCodeReach && sku + gap + 1 < starts.size(); ++gap) {
      const double share = static_cast<double>(kCodeReach + 1 - gap) / (kCodeReach * (kCodeReach + 1));
      const std::size_t pairs = std::min(lots_of(sku), lots_of(sku + gap));
      for (std::size_t nth = 0; nth < pairs; ++nth) {
        const auto& [one, its_orders] = assumed[starts[sku] + nth * lots_of(sku) / pairs];
        const auto& [other, other_orders] = assumed[starts[sku + gap] + nth * lots_of(sku + gap) / pairs];
        const SkuId pair[] = {one, other};
        if (const double orders = std::min(its_orders, other_orders); orders > 0)
          add_wave(demand, pair, orders * share, tour_stops);
      }
    }
  }
}

}  // namespace

MoveWeight move_weight(double weight, std::size_t stops) {
  return {static_cast<float>(weight),
          static_cast<float>(weight / std::cbrt(static_cast<double>(stops * stops)))};
}

RackPrice slot_price(SlotId slot, const Distances& distances) {
  return {static_cast<float>(distances.mean_trip(slot).metres()),
          static_cast<float>((distances.from_home(slot) + distances.to_home(slot)).metres())};
}

IdVector<RackId, RackPrice> rack_prices(const Slotting& slotting, const Distances& distances, Goal goal) {
  IdVector<RackId, RackPrice> prices(slotting.racks.size());
  if (goal == Goal::kMoves) return prices;
  for (const RackId rack : slotting.racks.ids())
    prices[rack] = slot_price(slotting.racks[rack].slot, distances);
  return prices;
}

void Demand::index(std::size_t sku_count) {
  waves.of_sku = waves.skus.transposed(sku_count);
  sku_weights.assign(sku_count, {});
  for (const WaveId wave : weights.ids()) {
    for (const SkuId sku : waves.skus[wave]) sku_weights[sku] += weights[wave];
  }
}

/// Weight falls as 1 / age: fast at first, to follow trends, and slowly later, so old orders still inform.
IdVector<WaveId, double> wave_weights(const Waves& history, const Guards& guards) {
  IdVector<WaveId, double> weights;
  double weighted_lines = 0;
  for (const WaveId wave : history.skus.ids()) {
    const auto lines = static_cast<double>(history.skus[wave].size());
    const double age = 1 - static_cast<double>(wave.index() + 1) / static_cast<double>(history.skus.size());
    const double recency =
        guards.recency_half_life > 0 ? std::max(kLeastRecency, 1 / (1 + age / guards.recency_half_life)) : 1;
    weights.push_back(recency * std::pow(lines, -guards.large_wave_discount));
    weighted_lines += weights.back() * lines;
  }
  for (double& weight : weights) weight *= static_cast<double>(history.skus.value_count()) / weighted_lines;
  return weights;
}

Demand expected_demand(const Waves& history, const Guards& guards, std::span<const SkuId> sku_of_lot) {
  Demand demand{.line_dropout = static_cast<float>(guards.line_dropout)};
  const IdVector<WaveId, double> weights = wave_weights(history, guards);
  if (guards.min_pair_orders > 1) {
    add_waves_in_parts(demand, history, weights, guards.min_pair_orders);
  } else {
    for (const WaveId wave : weights.ids()) {
      add_wave(demand, history.skus[wave], weights[wave], history.skus[wave].size());
    }
  }
  std::vector<std::pair<SkuId, double>> all;
  std::vector<std::pair<SkuId, double>> unseen;
  for (const SkuId sku : history.of_sku.ids()) {
    const auto orders = static_cast<double>(history.of_sku[sku].size());
    all.emplace_back(sku, guards.code_affinity * std::sqrt(orders + 1));
    if (orders == 0) unseen.emplace_back(sku, guards.new_sku_orders);
  }
  const std::size_t usual_stops = 1 + history.skus.value_count() / (history.skus.size() + 1);
  add_neighbour_pairs(demand, all, sku_of_lot, usual_stops);
  add_neighbour_pairs(demand, unseen, sku_of_lot, usual_stops);
  demand.index(history.of_sku.size());
  return demand;
}

IdVector<SkuId, RackId> racks_of_skus(const Slotting& slotting, std::size_t sku_count) {
  IdVector<SkuId, RackId> rack_of(sku_count);
  for (const RackId rack : slotting.racks.ids()) {
    for (const SkuId sku : slotting.racks[rack].bins) rack_of[sku] = rack;
  }
  return rack_of;
}

double estimated_cost(const Slotting& slotting, const Demand& demand, const Distances& distances, Goal goal) {
  const IdVector<RackId, RackPrice> prices = rack_prices(slotting, distances, goal);
  const IdVector<SkuId, RackId> rack_of = racks_of_skus(slotting, demand.waves.of_sku.size());
  IdVector<RackId, WaveId> last_wave(slotting.racks.size());
  double cost = 0;
  for (const WaveId wave : demand.weights.ids()) {
    for (const SkuId sku : demand.waves.skus[wave]) {
      const RackId rack = rack_of[sku];
      if (std::exchange(last_wave[rack], wave) != wave) cost += prices[rack].of(demand.weights[wave]);
    }
  }
  IdVector<RackId, float> loads(prices.size());
  for (const SkuId sku : demand.sku_weights.ids()) {
    if (rack_of[sku].valid()) loads[rack_of[sku]] += demand.sku_weights[sku].trips;
  }
  for (const RackId rack : loads.ids()) cost += prices[rack].trip * demand.load_cost.of(loads[rack]);
  return cost;
}

}  // namespace fishbone
