#pragma once

#include <cstddef>
#include <vector>

#include "optimizer/problem.hpp"

namespace fishbone {

/// SKUs that should share a rack.
using SkuGroup = std::vector<SkuId>;

/// The racks that first-fit decreasing needs, with a rack for each slot that SKUs are pinned to.
/// Throws InputError if a SKU, or the SKUs pinned to one slot, do not fit a rack.
std::size_t count_racks(const Catalogue& catalogue, int bins);

/// Puts every SKU of `groups` on one of count_racks() racks, each group in turn on the first rack with
/// room; a group that fits nowhere is split. Pinned racks come last, in their slots, and draw their SKUs'
/// groups to them. The other racks stand in the nearest slots left, in rack order.
Slotting pack(const std::vector<SkuGroup>& groups, const SlottingProblem& problem);

/// The same, for groups of one.
Slotting pack_in_order(const std::vector<SkuId>& skus, const SlottingProblem& problem);

/// Gives `racks`, which have no slot, in turn the first of all the slots in `best_first` that is not taken.
void stand_racks(Slotting& slotting, const std::vector<RackId>& racks, const std::vector<SlotId>& best_first);

/// The racks that hold no pinned SKU, and so may change slots.
std::vector<RackId> movable_racks(const Slotting& slotting, const Catalogue& catalogue);

}  // namespace fishbone
