#include "tests/optimizer/site.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

namespace fishbone {

Site::Site(std::size_t skus, int bins) : racks{.bins = bins} {
  for (std::size_t i = 0; i < skus; ++i) catalogue.push_back({std::to_string(10000 + i)});
}

void Site::add_order(std::vector<std::size_t> skus, int times) {
  std::ranges::sort(skus);
  skus.erase(std::unique(skus.begin(), skus.end()), skus.end());
  Order order;
  for (const std::size_t sku : skus) order.lines.push_back({SkuId(sku)});
  orders.insert(orders.end(), times, order);
}

void Site::add_random_orders(std::size_t count, std::size_t most_lines, Random& random) {
  for (std::size_t i = 0; i < count; ++i) {
    std::vector<std::size_t> skus(1 + random.below(most_lines));
    for (std::size_t& sku : skus) sku = random.below(1 + random.below(catalogue.size()));
    add_order(skus);
  }
}

void Site::build(const LayoutSettings& layout) {
  floor = std::make_unique<Floor>(build_floor(layout, {.racks = racks_needed(catalogue, racks)}));
  distances = std::make_unique<Distances>(*floor);
}

Objective Site::cost(const Slotting& slotting) const {
  return evaluate(slotting, catalogue, orders, *distances, wave_size);
}

Slotting Site::slotted(Method method, Goal goal) const {
  SlottingSettings settings = quick_settings();
  settings.objective = goal;
  return optimize(method, problem(), settings, 1).slotting;
}

Slotting Site::slotting_of(const std::vector<std::vector<std::size_t>>& contents) const {
  Slotting slotting;
  for (const std::vector<std::size_t>& skus : contents) {
    Rack rack{distances->slots_nearest_first()[slotting.racks.size()]};
    for (const std::size_t sku : skus) rack.bins.emplace_back(sku);
    slotting.racks.push_back(rack);
  }
  return slotting;
}

SlottingSettings quick_settings() {
  return {.tabu = {.iterations = 20, .candidates = 10}, .effort = 0.05, .guards = {.choose = false}};
}

Site random_site(std::uint64_t seed) {
  Random random(seed, "site");
  const std::size_t skus = 1 + random.below(70);
  Site site(skus, 1 + static_cast<int>(random.below(8)));
  site.racks.copy_bins = random.below(3) == 0 ? 2 : 0;
  site.wave_size = random.below(2) == 0 ? 1 : 2 + static_cast<int>(random.below(4));
  const double bulky_share = random.below(2) == 0 ? 0 : random.unit();
  std::size_t pins = random.below(4);
  for (Sku& sku : site.catalogue) {
    if (random.unit() < bulky_share) sku.bins = 1 + static_cast<int>(random.below(site.racks.bins));
    if (random.unit() < bulky_share) sku.volume = 0.1 + random.unit();
    if (pins > 0 && random.below(8) == 0) sku.pinned_slot = SlotId(20 * pins--);
  }
  site.add_random_orders(random.below(120), 12, random);
  if (random.below(4) == 0)
    site.racks.count = static_cast<int>(racks_needed(site.catalogue, site.racks) + random.below(12));
  LayoutSettings layout{.type = random.below(3) == 0 ? LayoutType::kTraditional : LayoutType::kFishbone,
                        .stations = 1 + static_cast<int>(random.below(5)),
                        .angle_deg = 25 + 40 * random.unit()};
  if (random.below(3) == 0) {
    layout.station_line = StationLine::kDirect;
    layout.station_walls = {Wall::kFront, Wall::kLeft, Wall::kBack, Wall::kRight};
  }
  site.build(layout);
  return site;
}

void expect_valid(const Slotting& slotting, const Site& site) {
  EXPECT_LE(slotting.racks.size(), racks_needed(site.catalogue, site.racks));
  EXPECT_TRUE(site.racks.allow_copies() || slotting.racks.size() == racks_needed(site.catalogue, site.racks));
  std::set<SlotId> slots;
  IdVector<SkuId, int> homes(site.catalogue.size());
  for (const Rack& rack : slotting.racks) {
    EXPECT_LT(rack.slot.index(), site.floor->slots.size());
    EXPECT_TRUE(slots.insert(rack.slot).second);
    EXPECT_LE(std::ssize(rack.bins), site.racks.bins + site.racks.copy_bins);
    for (const SkuId id : std::set(rack.bins.begin(), rack.bins.end())) {
      const Sku& sku = site.catalogue[id];
      ++homes[id];
      EXPECT_EQ(std::ranges::count(rack.bins, id), sku.bins);
      EXPECT_TRUE(!sku.pinned_slot.valid() || sku.pinned_slot == rack.slot);
    }
  }
  for (const int count : homes) EXPECT_TRUE(count == 1 || (count > 1 && site.racks.allow_copies()));
}

}  // namespace fishbone
