#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "optimizer/objective/objective.hpp"
#include "optimizer/objective/waves.hpp"
#include "sim/warehouse/cover.hpp"

namespace fishbone {

/// One rack move of a wave.
struct RackVisit {
  RackId rack;
  SlotId slot;
  /// The rack stops at these stations, which are in driving order.
  std::vector<StationId> stations;
};

/// Serves single waves by the model's rules. Its arguments must outlive it, unchanged.
class WaveRouter {
 public:
  WaveRouter(const Slotting& slotting, std::size_t sku_count, std::span<const Order> orders,
             const Distances& distances, int wave_size);

  /// Returns the wave's rack moves in no set order. The span is valid until the next call.
  std::span<RackVisit> visits(WaveId wave);
  /// Puts `visits` in the order driven, and returns their cost. The result's `orders` is left at 0.
  Objective drive(std::span<RackVisit> visits) const;

 private:
  const Slotting& slotting_;
  std::span<const Order> orders_;
  const Distances& distances_;
  int wave_size_;
  RackCover cover_;
  IdVector<SkuId, RackId> source_;
  /// One more than the rack's index in `visits_`, or 0.
  IdVector<RackId, std::size_t> visit_number_;
  std::vector<RackVisit> visits_;
};

}  // namespace fishbone
