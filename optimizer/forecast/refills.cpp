#include "optimizer/forecast/refills.hpp"

#include <algorithm>

namespace fishbone::forecasting {

Refills count_refills(const Slotting& slotting, const Catalogue& catalogue, std::span<const Order> orders,
                      const ForecastStock& stock) {
  struct Bin {
    double room = 0;
    double taken = 0;
  };
  IdVector<SkuId, Bin> bins(catalogue.size());
  for (const Rack& rack : slotting.racks) {
    for (const SkuId sku : rack.bins) {
      const double room = units_per_bin(catalogue, sku, stock.units_per_bin) *
                          static_cast<double>(std::ranges::count(rack.bins, sku));
      // What is left over of a SKU's bins makes a smaller lot, which says little about the others.
      bins[sku].room = catalogue[sku].further_bins > 0 ? std::max(bins[sku].room, room) : room;
    }
  }
  Refills refills;
  for (const Order& order : orders) {
    for (const OrderLine& line : order.lines) {
      Bin& bin = bins[line.sku];
      const auto refill_if = [&](bool is_due) {
        if (!is_due) return;
        ++refills.count;
        bin.taken = 0;
      };
      if (line.quantity > bin.room) {
        const double emptied = std::ceil((bin.taken + line.quantity) / bin.room) - 1;
        refills.count += emptied;
        refills.further_parts += emptied;
        bin.taken -= emptied * bin.room;
      } else {
        refill_if(bin.taken + line.quantity > bin.room);
      }
      bin.taken += line.quantity;
      refill_if(bin.room - bin.taken < stock.reorder_below * bin.room);
    }
  }
  return refills;
}

}  // namespace fishbone::forecasting
