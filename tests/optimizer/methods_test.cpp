#include <gmock/gmock.h>

#include <algorithm>

#include "sim/warehouse/error.hpp"
#include "tests/optimizer/site.hpp"

namespace fishbone {
namespace {

TEST(Methods, AllKeepCapacitiesBulkySkusAndPinsOnAnySite) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Site site = random_site(seed);
    for (const Method method : kEveryMethod) {
      SCOPED_TRACE(testing::Message() << seed << ' ' << method_name(method));
      SlottingSettings settings = quick_settings();
      settings.guards.choose = seed % 2 == 0;
      expect_valid(optimize(method, site.problem(), settings, seed).slotting, site);
    }
  }
}

TEST(Methods, GiveOneResultForOneSeedOnAnyNumberOfThreads) {
  Random random(1, "threads");
  Site site(600, 8);
  site.racks.copy_bins = 1;
  site.add_random_orders(200, 80, random);
  site.build();
  const SlottingSettings settings{.tabu = {.iterations = 10, .candidates = 50}, .effort = 0.02};
  for (const Method method : {Method::kRandom, Method::kTsSc, Method::kJoint}) {
    SCOPED_TRACE(method_name(method));
    const Slotting alone = optimize(method, site.problem(), settings, 7, 1).slotting;
    EXPECT_EQ(optimize(method, site.problem(), settings, 7, 3).slotting, alone);
    EXPECT_NE(optimize(method, site.problem(), settings, 8, 1).slotting, alone);
  }
}

TEST(Methods, IgnoreTheHoldout) {
  Random random(1, "holdout");
  Site site(60, 4);
  site.add_random_orders(150, 6, random);
  site.build();
  const auto slottings = [&] {
    const OrderBook book{site.catalogue, site.orders, 100};
    std::vector<Slotting> all;
    for (const Method method : kEveryMethod) {
      const SlottingProblem problem{*site.distances, book.catalogue, book.history(), site.racks};
      all.push_back(optimize(method, problem, {.tabu = {.iterations = 20}, .effort = 0.05}, 1).slotting);
    }
    return all;
  };
  const std::vector<Slotting> before = slottings();
  site.orders.resize(100);
  site.add_order({58, 59}, 200);
  EXPECT_EQ(slottings(), before);
}

TEST(Methods, NameTheSkuThatCannotBePlaced) {
  using testing::HasSubstr;
  using testing::ThrowsMessage;
  Site site(3, 2);
  site.build();
  const auto run = [&] { site.slotted(Method::kCoi); };
  site.catalogue[SkuId(0)].bins = 3;
  EXPECT_THAT(run, ThrowsMessage<InputError>(HasSubstr("'10000' takes 3 bins")));
  site.catalogue[SkuId(0)] = {.code = "far", .pinned_slot = SlotId(5000)};
  EXPECT_THAT(run, ThrowsMessage<InputError>(HasSubstr("'far' is pinned to slot 5000")));
  for (Sku& sku : site.catalogue) sku.pinned_slot = SlotId(4);
  EXPECT_THAT(run, ThrowsMessage<InputError>(HasSubstr("pinned to slot 4, '10002' among them")));
}

TEST(Coi, CutsTheRankingIntoRacksAndPutsTheMostVisitedNearest) {
  Site site(5, 2);
  site.add_order({3, 4}, 3);
  site.add_order({1}, 2);
  site.add_order({2}, 2);
  site.build();
  // SKUs 3 and 4 rank first but come together: 3 visits, against 4 for the rack of 1 and 2.
  const Slotting slotting = site.slotted(Method::kCoi);
  const Slotting expected = site.slotting_of({{3, 4}, {1, 2}, {0}});
  IdVector<RackId, Distance> trips;
  for (const RackId rack : expected.racks.ids()) {
    EXPECT_EQ(slotting.racks[rack].bins, expected.racks[rack].bins);
    const SlotId slot = slotting.racks[rack].slot;
    trips.push_back(site.distances->mean_trip(slot) + site.distances->from_home(slot) +
                    site.distances->to_home(slot));
  }
  EXPECT_LE(trips[RackId(1)], trips[RackId(0)]);
  EXPECT_LT(trips[RackId(0)], trips[RackId(2)]);
}

TEST(Coi, RanksByOrdersPerUnitOfVolume) {
  Site site(3, 2);
  for (const std::size_t sku : {0, 1, 2}) site.add_order({sku}, 6 - static_cast<int>(sku));
  site.catalogue[SkuId(0)].volume = 6;  // 1 order a unit
  site.catalogue[SkuId(2)].volume = 1;  // 4; SKU 1 takes the mean volume, 3.5, which gives 1.4
  site.build();
  EXPECT_EQ(site.slotted(Method::kCoi), site.slotting_of({{2, 1}, {0}}));
}

TEST(Clustering, MergesTheGroupsOfFrequentItemsetsWhileTheyFit) {
  Site site(8, 4);
  site.add_order({0, 7}, 9);
  site.add_order({2, 5}, 8);
  site.add_order({1, 3}, 7);
  site.add_order({5, 7}, 3);
  site.add_order({0, 1}, 2);  // would make a group of six
  site.build();
  EXPECT_EQ(site.cost(site.slotted(Method::kTsSc)).rack_moves, 9 + 8 + 7 + 3 + 2 * 2);
}

Distance best_placement(Slotting slotting, const Site& site) {
  std::vector<SlotId> slots;
  for (const Rack& rack : slotting.racks) slots.push_back(rack.slot);
  std::ranges::sort(slots);
  Distance best = site.cost(slotting).distance();
  do {
    for (const RackId rack : slotting.racks.ids()) slotting.racks[rack].slot = slots[rack.index()];
    best = std::min(best, site.cost(slotting).distance());
  } while (std::ranges::next_permutation(slots).found);
  return best;
}

TEST(TabuSearch, ReachesTheBruteForceOptimumOnSmallFloors) {
  int improved = 0;
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Random random(seed, "small floor");
    Site site(14, 2);
    site.wave_size = 1 + static_cast<int>(seed % 2);
    site.add_random_orders(30, 5, random);
    // TS_SC never moves a rack that shares no wave with another.
    for (std::size_t sku = 1; sku < 14; ++sku) site.add_order({0, sku});
    site.build({.type = seed % 4 == 3 ? LayoutType::kTraditional : LayoutType::kFishbone});
    const Distance optimum = best_placement(site.slotted(Method::kTs), site);
    for (const Method method : {Method::kTs, Method::kTsSc}) {
      const Optimized found = optimize(method, site.problem(), {}, seed);
      const Distance reached = site.cost(found.slotting).distance();
      // TS_SC has fewer swaps to choose from, and may stop just short.
      EXPECT_NEAR(reached.metres() / optimum.metres(), 1, method == Method::kTs ? 0 : 0.001) << seed;
      EXPECT_EQ(found.convergence.back().best, reached) << seed;
      improved += found.convergence.front().best > optimum ? 1 : 0;
    }
  }
  EXPECT_GE(improved, 12);
}

TEST(TabuSearch, TakesAWorseSwapAndUndoesItOnlyOnceItIsNoLongerTabu) {
  Site site(2, 1);
  site.add_order({0}, 5);
  site.add_order({1});
  site.build({.type = LayoutType::kMap, .map_text = "R###R\nH<<<<\nv###^\n>>>>^\n#qS##\n"});
  const auto curve =
      optimize(Method::kTs, site.problem(), {.tabu = {.iterations = 5, .tabu_length = 3}}, 1).convergence;
  ASSERT_EQ(curve.size(), 6U);
  ASSERT_GT(curve[1].current, curve[0].current);
  EXPECT_EQ(curve[4].current, curve[1].current);
  EXPECT_EQ(curve[5].current, curve[0].current);
  EXPECT_EQ(curve[4].best, curve[0].best);
}

TEST(Copies, ASkuOrderedWithTwoFamiliesJoinsBoth) {
  Site site(4, 2);
  site.racks.copy_bins = 1;
  site.add_order({0, 1}, 5);
  site.add_order({0, 2, 3}, 4);
  site.build();
  for (const Method method : {Method::kCoi, Method::kTsSc, Method::kJoint}) {
    EXPECT_EQ(site.cost(site.slotted(method)).rack_moves, 9) << method_name(method);
  }
}

}  // namespace
}  // namespace fishbone
