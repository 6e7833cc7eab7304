#pragma once

#include <cstddef>
#include <vector>

#include "optimizer/problem.hpp"

namespace fishbone {

/// SKUs that should share a rack.
using SkuGroup = std::vector<SkuId>;

/// Returns how many racks first-fit decreasing needs, with a rack for each slot that SKUs are pinned to.
/// Further bins fill any room. Throws InputError if a SKU, or the SKUs pinned to one slot, do not fit a rack.
std::size_t count_racks(const Catalogue& catalogue, int bins);

/// Puts every SKU of `groups` on one of count_racks() racks, each group in turn on the first rack with
/// room; a group that fits nowhere is split. The lots of one SKU go on different racks where they can. Pinned
/// racks come last, in their slots, and draw their SKUs' groups to them. The other racks stand in the nearest
/// slots left, in rack order.
Slotting pack(const std::vector<SkuGroup>& groups, const SlottingProblem& problem);

/// Does what pack() does, with each SKU as a group of its own.
Slotting pack_in_order(const std::vector<SkuId>& skus, const SlottingProblem& problem);

/// Gives each of `racks` in turn the first slot in `best_first` that is not taken. The racks must have no
/// slot yet, and `best_first` must list all slots.
void stand_racks(Slotting& slotting, const std::vector<RackId>& racks, const std::vector<SlotId>& best_first);

/// Returns the racks that hold no pinned SKU, and so may change slots.
std::vector<RackId> movable_racks(const Slotting& slotting, const Catalogue& catalogue);

}  // namespace fishbone
