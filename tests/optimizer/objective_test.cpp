#include <gmock/gmock.h>

#include <algorithm>

#include "optimizer/objective/lower_bound.hpp"
#include "sim/warehouse/cover.hpp"
#include "tests/optimizer/site.hpp"

namespace fishbone {
namespace {

// Slots A, B and C at x = 0, 2 and 4, above a one-way ring of 12 m. Home is at x = 2.
constexpr const char* kRingMap =
    "R#R#R\n"
    "v<H<<\n"
    "v###^\n"
    ">>>>^\n"
    "#qS##\n";

TEST(Objective, MatchesATinyFloorWorkedOutOnPaper) {
  Site site(3, 1);
  site.add_order({0});
  site.add_order({0, 1, 2});
  site.build({.type = LayoutType::kMap, .map_text = kRingMap});
  Slotting slotting;
  for (const SlotId slot : site.floor->slots.ids()) {
    const double x = site.floor->slots[slot].at.x - site.floor->slots.front().at.x;
    slotting.racks.push_back({slot, {SkuId(static_cast<std::size_t>(x / 2))}});
  }
  const Objective cost = site.cost(slotting);
  EXPECT_EQ(cost.orders, 2U);
  EXPECT_EQ(cost.rack_moves, 4);
  // Each move is 1 m out of the slot, once round the ring, 2 m more through the bay and 1 m back in.
  EXPECT_EQ((cost.slot_to_line + cost.on_line).metres(), 4 * (1 + 12 + 2 + 1));
  // Empty, with the arrows: home, A, home; then home, B, A, C, home.
  EXPECT_EQ(cost.empty.metres(), (3 + 11) + (1 + 4 + 10 + 3));
}

TEST(Objective, AWaveMovesARackOnceAndStopsAtEachOrdersStation) {
  Site site(2, 2);
  site.add_order({0});
  site.add_order({1});
  site.add_order({0, 1});
  site.build();
  const Slotting slotting = site.slotting_of({{0, 1}});
  // The line of four stations is 36 m long, and each bay entered adds 2 m.
  EXPECT_EQ(site.cost(slotting).rack_moves, 3);
  EXPECT_EQ(site.cost(slotting).on_line.metres(), 3 * (36 + 2));
  site.wave_size = 2;
  EXPECT_EQ(site.cost(slotting).rack_moves, 2);
  EXPECT_EQ(site.cost(slotting).on_line.metres(), (36 + 2 + 2) + (36 + 2));
}

std::vector<std::size_t> covering_racks(const std::vector<std::vector<std::size_t>>& contents,
                                        const std::vector<std::size_t>& wanted) {
  Site site(8, 8);
  site.build();
  RackCover cover(site.slotting_of(contents), 8, *site.distances);
  const std::vector<SkuId> skus(wanted.begin(), wanted.end());
  const std::vector<RackId> first = cover.choose(skus);
  EXPECT_EQ(cover.choose(skus), first);
  std::vector<std::size_t> racks(first.size());
  std::ranges::transform(first, racks.begin(), &RackId::index);
  return racks;
}

TEST(Cover, TakesACopyFromARackThatComesAnyway) {
  EXPECT_THAT(covering_racks({{0}, {0, 1}}, {0, 1}), testing::ElementsAre(1, 1));
}

TEST(Cover, PrefersTheFullerRackAndThenTheNearer) {
  EXPECT_THAT(covering_racks({{0}, {1}, {0, 1}, {0, 1}}, {0, 1}), testing::ElementsAre(2, 2));
}

TEST(Cover, GivesUpARackThatLaterOnesMakeNeedless) {
  EXPECT_THAT(covering_racks({{0, 1, 2, 3}, {0, 1, 4}, {2, 3, 5}, {4}, {5}}, {0, 1, 2, 3, 4, 5}),
              testing::ElementsAre(1, 1, 2, 2, 1, 2));
}

LowerBound bound_of(const Site& site) {
  return lower_bound(site.catalogue, site.orders, *site.distances, site.racks, site.wave_size);
}

TEST(LowerBound, IsReachedWhenOrdersAreWholeRacks) {
  Site site(6, 3);
  site.add_order({0, 1, 2}, 4);
  site.add_order({3, 4, 5}, 2);
  site.build();
  EXPECT_EQ(bound_of(site).rack_moves, 6);
}

TEST(LowerBound, KnowsThatASkuCannotShareARackWithEveryPartner) {
  Site site(5, 2);
  for (const std::size_t partner : {1, 2, 3, 4}) site.add_order({0, partner});
  site.build();
  // SKU 0 bears 3.5 moves and each partner 0.5. The optimum is 7, and counting bins alone gives 4.
  EXPECT_EQ(bound_of(site).rack_moves, 6);
}

TEST(LowerBound, IsNeverAboveTheBruteForceOptimum) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    Random random(seed, "bound");
    Site site(6, 2);
    site.wave_size = 1 + static_cast<int>(seed % 2);
    site.add_random_orders(8, 1 + seed, random);
    site.build();
    const LowerBound bound = bound_of(site);
    std::vector<std::size_t> skus{0, 1, 2, 3, 4, 5};
    do {
      const Objective cost =
          site.cost(site.slotting_of({{skus[0], skus[1]}, {skus[2], skus[3]}, {skus[4], skus[5]}}));
      ASSERT_LE(bound.rack_moves, cost.rack_moves);
      ASSERT_LE(bound.distance, cost.distance());
    } while (std::ranges::next_permutation(skus).found);
  }
}

TEST(LowerBound, IsNeverAboveTheBestSlottingFoundOnAnySite) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const Site site = random_site(seed);
    const LowerBound bound = bound_of(site);
    EXPECT_LE(bound.rack_moves, site.cost(site.slotted(Method::kJoint, Goal::kMoves)).rack_moves) << seed;
    EXPECT_LE(bound.distance, site.cost(site.slotted(Method::kJoint)).distance()) << seed;
  }
}

}  // namespace
}  // namespace fishbone
