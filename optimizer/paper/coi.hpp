#pragma once

#include <vector>

#include "optimizer/objective/demand.hpp"
#include "optimizer/problem.hpp"

namespace fishbone {

/// Returns all SKUs by falling order count per unit of space, with ties in order of code. A SKU's space is
/// its volume. If it has none, each of its bins counts as the mean volume per bin of the SKUs that have one.
std::vector<SkuId> coi_ranking(const SlottingProblem& problem);

/// Returns all slots, starting with those whose whole trip is shortest. In tours that is the loaded way and
/// the rack's share of the empty way from home and back. With pooling, AGVs go from rack to rack, so of equal
/// loaded ways those come first that lie together.
std::vector<SlotId> best_slots_first(const SlottingProblem& problem);
/// The same, but a tour's moves weigh as `usual` says, and not as they do in the history.
std::vector<SlotId> best_slots_first(const SlottingProblem& problem, MoveWeight usual);

/// Deals out the slots of `best_first` in order, starting with the rack of the highest `use`. Pinned racks
/// and their slots are skipped.
void place_by_use(Slotting& slotting, const IdVector<RackId, double>& use,
                  const std::vector<SlotId>& best_first, const Catalogue& catalogue);

/// Places the racks so that those with more moves in the history get the better slots.
void place_by_visits(Slotting& slotting, const SlottingProblem& problem);

}  // namespace fishbone
