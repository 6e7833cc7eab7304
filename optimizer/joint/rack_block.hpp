#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "optimizer/objective/demand.hpp"

namespace fishbone {

/// A SKU, and a rack, as numbered within one block.
using ItemId = Id<struct ItemTag>;
using PlaceId = Id<struct PlaceTag>;

/// Some racks, with the part of the demand that touches them. The estimated cost is a sum over racks, so
/// blocks are independent: each can be searched on its own thread, with a gain table that fits the cache.
struct RackBlock {
  struct Item {
    SkuId sku;
    PlaceId place;
    int bins = 1;
    bool movable = true;
    /// This is the summed weight of all the item's waves.
    MoveWeight weight;
  };
  struct Place {
    RackId rack;
    RackPrice price;
    int free_bins = 0;
  };

  IdVector<ItemId, Item> items;
  IdVector<PlaceId, Place> places;
  /// These are the waves with two or more items in this block. The others need only Item::weight.
  Rows<WaveId, ItemId> waves;
  IdVector<WaveId, MoveWeight> weights;
  float line_dropout = 0;
  LoadCost load_cost;
};

/// Returns one block for each of `groups`, which together must hold each rack once. No SKU may be on two
/// racks, and a SKU that is on none is left out.
std::vector<RackBlock> split_into_blocks(const std::vector<std::vector<RackId>>& groups,
                                         const Slotting& slotting, const Demand& demand,
                                         const SlottingProblem& problem, Goal goal);

/// Refills the block's racks from its items.
void store_block(const RackBlock& block, Slotting& slotting);

/// Writes the weight of the moves of each of the block's racks into `use`.
void store_use(const RackBlock& block, IdVector<RackId, MoveWeight>& use);

}  // namespace fishbone
