#include "tools/analysis/site_size.hpp"

#include <algorithm>

#include "sim/warehouse/layout.hpp"

namespace fishbone {

double area_m2(const Floor& floor) {
  const Point extent = extent_of(floor);
  return extent.x * extent.y;
}

SiteSize site_size(const Slotting& slotting, const Catalogue& catalogue, const RackSettings& racks,
                   const Floor& floor) {
  SiteSize site{.racks = std::max<std::size_t>(slotting.racks.size(), racks.count.value_or(0)),
                .area_m2 = area_m2(floor),
                .chargers = floor.chargers.size()};
  site.bins = site.racks * (racks.bins + racks.copy_bins);
  IdVector<SkuId, double> bins(catalogue.size());
  for (const Rack& rack : slotting.racks) {
    site.filled_bins += rack.bins.size();
    for (const SkuId sku : rack.bins) ++bins[sku];
  }
  double stock = 0;
  double without_room = 0;
  for (const SkuId id : catalogue.ids()) {
    const Sku& sku = catalogue[id];
    if (sku.stock == 0 || !sku.units_per_bin) continue;
    const double wanted = sku.stock / *sku.units_per_bin;
    site.stock_share =
        site.stock_share.value_or(0) + std::min(wanted, bins[id]) / static_cast<double>(site.bins);
    site.skus_short_of_cover += wanted > bins[id] * (1 + 1e-6) ? 1 : 0;
    stock += sku.stock;
    without_room += std::max(0.0, sku.stock - bins[id] * *sku.units_per_bin);
  }
  if (site.skus_short_of_cover > 0) site.cover_held = 1 - without_room / stock;
  return site;
}

}  // namespace fishbone
