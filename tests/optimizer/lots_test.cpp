#include <gtest/gtest.h>

#include <map>
#include <set>

#include "tests/optimizer/site.hpp"

namespace fishbone {
namespace {

/// Returns the SKU's bins on each rack that has any.
std::map<RackId, int> bins_by_rack(const Slotting& slotting, SkuId sku) {
  std::map<RackId, int> bins;
  for (const RackId rack : slotting.racks.ids()) {
    for (const SkuId held : slotting.racks[rack].bins) {
      if (held == sku) ++bins[rack];
    }
  }
  return bins;
}

TEST(Lots, EveryMethodPlacesEveryBinOnTheRacksThatWereCounted) {
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    Site site = random_site(seed);
    Random random(seed, "stock");
    for (Sku& sku : site.catalogue) {
      sku.units_per_bin = 0.2 + random.unit();
      if (sku.bins == 1 && random.below(3) == 0) sku.further_bins = static_cast<int>(random.below(20));
    }
    site.racks.count.reset();
    site.build();
    for (const Method method : kEveryMethod) {
      SCOPED_TRACE(std::to_string(seed) + " " + std::string(method_name(method)));
      const Slotting slotting = site.slotted(method);
      EXPECT_LE(slotting.racks.size(), racks_needed(site.catalogue, site.racks));
      IdVector<SkuId, int> bins(site.catalogue.size());
      std::set<std::pair<SkuId, SlotId>> places;
      for (const Rack& rack : slotting.racks) {
        EXPECT_LE(rack.bins.size(), site.racks.bins + site.racks.copy_bins);
        for (const SkuId sku : rack.bins) ++bins[places.emplace(sku, rack.slot).first->first];
      }
      for (const SkuId id : site.catalogue.ids()) {
        const Sku& sku = site.catalogue[id];
        EXPECT_TRUE(site.racks.allow_copies() ? bins[id] >= sku.all_bins() : bins[id] == sku.all_bins());
        EXPECT_TRUE(!sku.pinned_slot.valid() || places.contains({id, sku.pinned_slot}));
      }
    }
  }
}

TEST(Lots, AFastSellerIsSpreadInLotsThatHoldItsLines) {
  Site site(34, 8);
  site.catalogue[SkuId(0)] = {.code = "0", .units_per_bin = 10, .further_bins = 5};
  site.catalogue[SkuId(1)] = {.code = "1", .units_per_bin = 0.5, .further_bins = 9};
  site.add_order({0, 1}, 60);
  site.build();
  const Slotting slotting = site.slotted(Method::kCoi);
  ASSERT_EQ(slotting.racks.size(), 6);
  EXPECT_EQ(bins_by_rack(slotting, SkuId(0)).size(), 6);
  // A line of one unit takes two of these bins.
  EXPECT_EQ(bins_by_rack(slotting, SkuId(1)).size(), 5);
}

TEST(Lots, ARareSkuJoinsALotOfTheSkuThatItSellsWith) {
  // Each of the SKUs from 2 on is only ever ordered with 0 or with 1, and those have a bin for each partner.
  Site site(10, 2);
  for (const SkuId fast : {SkuId(0), SkuId(1)}) site.catalogue[fast].further_bins = 3;
  for (int turn = 0; turn < 20; ++turn) {
    for (std::size_t rare = 2; rare < 10; ++rare) site.add_order({rare % 2, rare});
  }
  site.build();
  for (const Method method : {Method::kTsSc, Method::kJoint})
    EXPECT_EQ(site.cost(site.slotted(method, Goal::kMoves)).rack_moves, 160);
}

}  // namespace
}  // namespace fishbone
