#include <gmock/gmock.h>

#include <set>

#include "tests/optimizer/site.hpp"

namespace fishbone {
namespace {

TEST(ByCode, CutsTheSortedCodesIntoRacksWhateverTheOrders) {
  Site site(7, 3);
  site.add_order({0, 6}, 9);
  site.add_order({6}, 2);
  site.build();
  const Slotting slotting = site.slotted(method_named("by_code"));
  const Slotting expected = site.slotting_of({{0, 1, 2}, {3, 4, 5}, {6}});
  for (const RackId rack : expected.racks.ids())
    EXPECT_EQ(slotting.racks[rack].bins, expected.racks[rack].bins);
  const auto trip = [&](std::size_t rack) {
    return site.distances->mean_trip(slotting.racks[RackId(rack)].slot);
  };
  EXPECT_LE(trip(2), trip(1));
}

TEST(Abc, KeepsEachClassTogetherAndMixesItWithin) {
  Site site(100, 5);
  for (std::size_t sku = 0; sku < 100; ++sku) site.add_order({sku}, 100 - static_cast<int>(sku));
  site.build();
  const Slotting slotting = site.slotted(method_named("abc"));
  std::array<double, 3> mean_trip_m{};
  int in_order = 0;
  for (const Rack& rack : slotting.racks) {
    std::set<int> classes;
    for (const SkuId sku : rack.bins) classes.insert(sku.index() < 20 ? 0 : (sku.index() < 50 ? 1 : 2));
    ASSERT_EQ(classes.size(), 1);
    mean_trip_m.at(*classes.begin()) +=
        site.distances->mean_trip(rack.slot).metres() / std::array{4, 6, 10}.at(*classes.begin());
    in_order += std::ranges::max(rack.bins).index() - std::ranges::min(rack.bins).index() == 4 ? 1 : 0;
  }
  EXPECT_TRUE(std::ranges::is_sorted(mean_trip_m));
  EXPECT_EQ(in_order, 0);
}

// Every slot has the same loaded way, so only the way from home tells them apart.
TEST(Coi, RanksSlotsByTheWholeTrip) {
  Site site(4, 1);
  for (std::size_t sku = 0; sku < 4; ++sku) site.add_order({sku}, 16 >> sku);
  site.build({.type = LayoutType::kMap,
              .map_text = "..........H..........\nq...................q\nq..RRRRRRRRRRRRRRR..q\nS............"
                          ".......S\n.....................\n"});
  const double coi = site.cost(site.slotted(Method::kCoi)).distance().metres();
  EXPECT_NEAR(site.cost(site.slotted(Method::kJoint)).distance().metres() / coi, 1, 0.02);
  const auto middle_m = [&] { return site.floor->slots[site.slotted(Method::kCoi).racks.front().slot].at.x; };
  EXPECT_EQ(middle_m(), 10);
  site.pooling = ForecastControl{};
  EXPECT_EQ(middle_m(), 10);
}

}  // namespace
}  // namespace fishbone
