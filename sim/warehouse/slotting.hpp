#pragma once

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

  bool allow_copies() const { return copy_bins > 0 || count.has_value(); }
};

struct Rack {
  SlotId slot;
  /// There is one entry for each filled bin, so a SKU that takes several bins is repeated.
  std::vector<SkuId> bins;
  bool operator==(const Rack&) const = default;
};

/// Which SKUs share a rack and where each rack stands. A SKU may be on several racks.
struct Slotting {
  IdVector<RackId, Rack> racks;
  bool operator==(const Slotting&) const = default;
};

}  // namespace fishbone
