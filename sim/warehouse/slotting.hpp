#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "sim/warehouse/ids.hpp"

namespace fishbone {

struct RackSettings {
  int bins = 8;
  /// Each rack has this many further bins, which hold copies of SKUs.
  int copy_bins = 0;
  double size_m = 0.9;
  /// If this is stated, the site has this many racks, and every bin that the SKUs leave free may hold a copy.
  std::optional<int> count;
  /// This is the usable space of a bin, in litres.
  std::optional<double> bin_volume_l;

  bool allow_copies() const { return copy_bins > 0 || count.has_value(); }
};

/// The units of a SKU that a site has on one of its racks.
struct OnHand {
  SkuId sku;
  double units = 0;
  bool operator==(const OnHand&) const = default;
};

struct Rack {
  SlotId slot;
  /// There is one entry for each filled bin, so a SKU that takes several bins is repeated.
  std::vector<SkuId> bins;
  /// A run starts with this stock. It names a SKU at most once, and the bins of any other start full.
  std::vector<OnHand> on_hand;

  std::optional<double> units_on_hand(SkuId sku) const {
    for (const OnHand& stock : on_hand) {
      if (stock.sku == sku) return stock.units;
    }
    return std::nullopt;
  }
  bool operator==(const Rack&) const = default;
};

/// The units of one SKU on one rack in the course of a run.
struct RackStock {
  RackId rack;
  SkuId sku;
  /// The SKU's bins on the rack hold this many units when they are full.
  double capacity = 0;
  double start = 0;
  double end = 0;
};

/// Which SKUs share a rack and where each rack stands. A SKU may be on several racks.
struct Slotting {
  IdVector<RackId, Rack> racks;
  bool operator==(const Slotting&) const = default;
};

inline bool has_stock_on_hand(const Slotting& slotting) {
  return std::ranges::any_of(slotting.racks, [](const Rack& rack) { return !rack.on_hand.empty(); });
}

}  // namespace fishbone
