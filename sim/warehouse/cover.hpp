#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "sim/warehouse/distances.hpp"
#include "sim/warehouse/slotting.hpp"

namespace fishbone {

/// Chooses the racks that serve a set of SKUs. The objective and the replay of tours share this rule, since
/// with copies of SKUs the choice is part of the model. Threads must not share one object.
///
/// It first takes every rack that is some SKU's only one. While SKUs are left, it takes the rack that holds
/// most of them, on a tie the one nearest the stations. It then gives up any rack that later ones have made
/// needless.
class RackCover {
 public:
  /// Every one of the `sku_count` SKUs that will be asked for must be on a rack.
  RackCover(const Slotting& slotting, std::size_t sku_count, const Distances& distances);

  /// Returns the rack to take each of `skus` from, using few racks in all. `skus` must be distinct and
  /// sorted.
  std::vector<RackId> choose(std::span<const SkuId> skus);

 private:
  /// The racks that hold `sku`, nearest the stations first.
  std::span<const RackId> homes(SkuId sku) const;
  std::size_t taken_homes(SkuId sku) const;
  void take_greedily(std::span<const SkuId> skus);
  void give_up_needless();

  std::vector<std::size_t> first_home_;
  std::vector<RackId> homes_;
  IdVector<RackId, std::size_t> nearness_rank_;

  // Scratch, clean between calls.
  IdVector<RackId, char> taken_;
  IdVector<RackId, int> open_count_;
  IdVector<RackId, std::vector<SkuId>> offers_;
  std::vector<RackId> candidates_;
  std::vector<RackId> taken_by_choice_;
};

}  // namespace fishbone
