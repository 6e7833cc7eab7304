#include <gtest/gtest.h>

#include <cmath>

#include "optimizer/joint/gain_table.hpp"
#include "optimizer/objective/placement_cost.hpp"
#include "tests/optimizer/site.hpp"

namespace fishbone {
namespace {

TEST(PlacementCost, EverySwapChangesTheDistanceAsTheFullObjectiveDoes) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Site site = random_site(seed);
    site.racks = {.bins = site.racks.bins};
    Slotting slotting = site.slotted(Method::kRandom);
    PlacementCost cost(slotting, site.problem());
    Random random(seed, "swaps");
    for (int swap = 0; swap < 40; ++swap) {
      const RackPair pair{RackId(random.below(slotting.racks.size())),
                          RackId(random.below(slotting.racks.size()))};
      const Distance predicted = cost.total() + cost.swap_change(pair);
      cost.swap(pair);
      std::swap(slotting.racks[pair.first].slot, slotting.racks[pair.second].slot);
      ASSERT_EQ(predicted, site.cost(slotting).distance()) << seed;
      ASSERT_EQ(cost.total(), predicted) << seed;
    }
  }
}

/// From the definition: a rack with c of a wave's SKUs costs 1 + q + ... + q^(c-1) moves at dropout q.
double cost_by_definition(const Slotting& slotting, const Demand& demand, const Site& site) {
  double cost = 0;
  for (const Rack& rack : slotting.racks) {
    double load = 0;
    IdVector<WaveId, int> lines(demand.weights.size());
    for (std::size_t bin = 0; bin < rack.bins.size(); ++bin) {
      if (bin > 0 && rack.bins[bin] == rack.bins[bin - 1]) continue;
      for (const WaveId wave : demand.waves.of_sku[rack.bins[bin]]) {
        cost += slot_price(rack.slot, *site.distances).of(demand.weights[wave]) *
                std::pow(demand.line_dropout, lines[wave]++);
        load += demand.weights[wave].trips;
      }
    }
    const LoadCost& of_load = demand.load_cost;
    cost += slot_price(rack.slot, *site.distances).trip *
            (of_load.weight * load / (1 + of_load.meeting * load) + of_load.waiting * load * load +
             3 * std::max(load - of_load.most, 0.0));
  }
  return cost;
}

TEST(GainTable, EveryMoveAndSwapChangesTheEstimateAsItsDefinitionDoes) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    Site site = random_site(seed);
    site.racks = {.bins = site.racks.bins};
    Slotting slotting = site.slotted(Method::kRandom);
    const Guards guards{
        .recency_half_life = 0.3, .code_affinity = 1, .line_dropout = seed % 2 == 0 ? 0 : 0.4};
    Demand demand = expected_demand(make_waves(site.orders, site.catalogue.size(), site.wave_size), guards);
    if (seed % 3 == 0) demand.load_cost = {.meeting = 0.02F, .weight = 2, .most = 40, .waiting = 0.01F};
    std::vector<std::vector<RackId>> groups(2);
    for (const RackId rack : slotting.racks.ids()) groups[rack.index() % 3 / 2].push_back(rack);
    RackBlock block = split_into_blocks(groups, slotting, demand, site.problem(), Goal::kDistance).front();
    GainTable table(block);
    Random random(seed, "moves");
    double before = cost_by_definition(slotting, demand, site);
    for (int step = 0; step < 30; ++step) {
      const ItemId a(random.below(block.items.size()));
      const ItemId b(random.below(block.items.size()));
      if (block.items[a].place == block.items[b].place) continue;
      double predicted = 0;
      if (step % 3 == 0) {
        predicted = table.move_change(a, block.items[b].place);
        table.move(a, block.items[b].place);
      } else {
        predicted = table.swap_change(a, b, INFINITY);
        table.swap(a, b);
      }
      store_block(block, slotting);
      const double after = cost_by_definition(slotting, demand, site);
      ASSERT_NEAR(after - before, predicted, 0.05) << seed;
      before = after;
    }
  }
}

}  // namespace
}  // namespace fishbone
