#pragma once

#include <cstddef>
#include <optional>

#include "sim/warehouse/floor.hpp"
#include "sim/warehouse/orders.hpp"
#include "sim/warehouse/slotting.hpp"

namespace fishbone {

/// What a site has beside its AGVs and stations.
struct SiteSize {
  std::size_t racks = 0;
  /// These count the bins of all racks, and those that hold a SKU.
  std::size_t bins = 0;
  std::size_t filled_bins = 0;
  /// The days of cover take this share of the room in all bins. It is empty if the scenario states none.
  std::optional<double> stock_share;
  /// This many SKUs have too little room for their days of cover, as bins from a file may give them.
  std::size_t skus_short_of_cover = 0;
  /// The bins have room for this share of the units of the days of cover.
  double cover_held = 1;
  double area_m2 = 0;
  std::size_t chargers = 0;

  double filled_share() const { return static_cast<double>(filled_bins) / static_cast<double>(bins); }
};

/// Returns the area of the smallest rectangle that holds the floor, with its roads, bays and chargers.
double area_m2(const Floor& floor);

/// Racks that `racks.count` states and the slotting leaves empty count too.
SiteSize site_size(const Slotting& slotting, const Catalogue& catalogue, const RackSettings& racks,
                   const Floor& floor);

}  // namespace fishbone
