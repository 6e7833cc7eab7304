#include <gtest/gtest.h>

#include <algorithm>

#include "optimizer/joint/annealing.hpp"
#include "optimizer/joint/joint.hpp"
#include "tests/optimizer/site.hpp"

namespace fishbone {
namespace {

TEST(Joint, WithoutGuardsNeverTravelsMoreOnTheHistoryThanTheOtherMethods) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const Site site = random_site(seed);
    const Distance joint = site.cost(site.slotted(Method::kJoint)).distance();
    EXPECT_LE(joint, site.cost(site.slotted(Method::kCoi)).distance()) << seed;
    EXPECT_LE(joint, site.cost(site.slotted(Method::kTsSc)).distance()) << seed;
  }
}

/// Tries every way to put nine SKUs on the three nearest racks.
std::int64_t least_by_brute_force(const Site& site, Goal goal) {
  std::vector<std::size_t> rack_of{0, 0, 0, 1, 1, 1, 2, 2, 2};
  std::int64_t least = INT64_MAX;
  do {
    std::vector<std::vector<std::size_t>> contents(3);
    for (std::size_t sku = 0; sku < rack_of.size(); ++sku) contents[rack_of[sku]].push_back(sku);
    least = std::min(least, site.cost(site.slotting_of(contents)).value(goal));
  } while (std::ranges::next_permutation(rack_of).found);
  return least;
}

// joint_search does not fall back on coi or ts_sc, as the method does.
TEST(Joint, ItsOwnSearchMatchesBruteForceWhereTheSimplerMethodsDoNot) {
  int beyond_the_others = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Random random(seed, "nine SKUs");
    Site site(9, 3);
    site.add_random_orders(40, 4, random);
    site.build();
    for (const Goal goal : {Goal::kMoves, Goal::kDistance}) {
      const std::int64_t least = least_by_brute_force(site, goal);
      const SlottingSettings settings{.objective = goal, .guards = {.choose = false}};
      const std::int64_t found =
          site.cost(joint_search(site.problem(), settings, seed, 1, {}).slotting).value(goal);
      // For distance the search goes by an estimate of the empty legs.
      EXPECT_LE(found, goal == Goal::kMoves ? least : least + least / 200) << seed;
      const std::int64_t others = std::min(site.cost(site.slotted(Method::kCoi)).value(goal),
                                           site.cost(site.slotted(Method::kTsSc)).value(goal));
      beyond_the_others += others > least + least / 200 ? 1 : 0;
    }
  }
  EXPECT_GE(beyond_the_others, 8);
}

Slotting annealed_from_random(const Site& site, double work) {
  Slotting slotting = site.slotted(Method::kRandom);
  const Demand demand = expected_demand(make_waves(site.orders, site.catalogue.size(), 1), {});
  anneal(slotting, demand, site.problem(), {Goal::kMoves, work}, Random(1, "test"));
  expect_valid(slotting, site);
  return slotting;
}

TEST(Annealing, RecoversPlantedFamiliesAcrossBlocks) {
  constexpr std::size_t kFamilies = 80;
  Site site(8 * kFamilies, 8);
  Random random(1, "families");
  for (std::size_t order = 0; order < 30 * kFamilies; ++order) {
    std::vector<std::size_t> skus(5);
    for (std::size_t& sku : skus) sku = order % kFamilies + kFamilies * random.below(8);
    site.add_order(skus);
  }
  site.build();
  EXPECT_EQ(site.cost(annealed_from_random(site, 6e7)).rack_moves, std::ssize(site.orders));
}

TEST(Annealing, TradesABulkySkuForSeveralSmallOnes) {
  Site site(6, 4);
  site.catalogue[SkuId(0)].bins = site.catalogue[SkuId(1)].bins = 2;
  site.add_order({0, 1}, 5);
  site.add_order({2, 3, 4, 5}, 5);
  site.build();
  Slotting slotting = site.slotting_of({{0, 0, 2, 3}, {1, 1, 4, 5}});
  anneal(slotting, expected_demand(make_waves(site.orders, 6, 1), {}), site.problem(), {Goal::kMoves, 1e5},
         Random(1, "test"));
  EXPECT_EQ(site.cost(slotting).rack_moves, 10);
}

TEST(Guards, RecencyFollowsAChangeOfPartners) {
  Site site(4, 2);
  site.add_order({0, 1}, 30);
  site.add_order({0, 2}, 20);
  site.build();
  SlottingSettings settings{.objective = Goal::kMoves, .guards = {.recency_half_life = 0}};
  EXPECT_EQ(site.cost(optimize(Method::kJoint, site.problem(), settings, 1).slotting).rack_moves,
            30 + 2 * 20);
  settings.guards.recency_half_life = 0.1;
  EXPECT_EQ(site.cost(optimize(Method::kJoint, site.problem(), settings, 1).slotting).rack_moves,
            2 * 30 + 20);
}

TEST(Guards, RarePairsAreCutOutOfTheirWaves) {
  Site site(5, 4);
  site.add_order({0, 3});
  site.add_order({1, 3});
  site.add_order({0, 1, 2, 3, 4});
  const Demand demand = expected_demand(make_waves(site.orders, 5, 1), {.min_pair_orders = 2});
  std::vector<std::size_t> sizes;
  for (const WaveId wave : demand.weights.ids()) sizes.push_back(demand.waves.skus[wave].size());
  EXPECT_EQ(sizes, (std::vector<std::size_t>{2, 2, 3, 1, 1}));
}

TEST(Guards, TheSplitTurnsRecencyOnOnlyWhereDemandDrifts) {
  const auto half_life = [](std::size_t drift) {
    Site site(400, 8);
    Random random(1, "drift");
    for (std::size_t order = 0; order < 1000; ++order) {
      site.add_order({order * drift / 1000 + random.below(100), order * drift / 1000 + random.below(100)});
    }
    site.build();
    return optimize(Method::kJoint, site.problem(), {.effort = 0.01}, 1).guards.value().recency_half_life;
  };
  const double steady = half_life(0);
  EXPECT_TRUE(steady == 0 || steady > 0.5);
  const double drifting = half_life(300);
  EXPECT_TRUE(drifting > 0 && drifting < 0.1);
}

TEST(Guards, SkusWithoutHistoryStandByTheOrdersAssumedOfThem) {
  Site site(12, 4);
  for (std::size_t sku = 0; sku < 8; ++sku) site.add_order({sku}, 2);
  site.build();
  const auto rank_of_new_skus = [&](double orders) {
    const SlottingSettings settings{.guards = {.new_sku_orders = orders}};
    const Slotting slotting = optimize(Method::kJoint, site.problem(), settings, 1).slotting;
    const auto price = [&](const Rack& rack) { return slot_price(rack.slot, *site.distances).of({1, 1}); };
    const Rack& own = slotting.racks[racks_of_skus(slotting, 12)[SkuId(8)]];
    return std::ranges::count_if(slotting.racks, [&](const Rack& rack) { return price(rack) < price(own); });
  };
  EXPECT_GT(rank_of_new_skus(0.1), 0);
  EXPECT_EQ(rank_of_new_skus(50), 0);
}

}  // namespace
}  // namespace fishbone
