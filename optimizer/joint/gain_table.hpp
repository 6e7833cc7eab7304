#pragma once

#include <cstdint>
#include <vector>

#include "optimizer/joint/rack_block.hpp"

namespace fishbone {

/// Keeps, for each item and rack of a block, what the item would add to the estimated cost on that rack,
/// so that a move is priced in constant time. All changes to the block must go through move().
class GainTable {
 public:
  explicit GainTable(RackBlock& block);

  const RackBlock& block() const { return block_; }
  /// Returns the number of basic steps so far, which serves to budget work without a clock.
  std::int64_t work() const { return work_; }

  float move_change(ItemId item, PlaceId to) const {
    return wave_change(item, to) + load_change(place_[item], to, block_.items[item].weight.trips);
  }
  /// Returns a lower bound on swap_change(). The two are equal if the items share no wave.
  float swap_change_at_least(ItemId a, ItemId b) const {
    return wave_change(a, place_[b]) + wave_change(b, place_[a]) +
           load_change(place_[a], place_[b], block_.items[a].weight.trips - block_.items[b].weight.trips);
  }
  /// Returns what swapping two items on different racks would add to the cost. The result is exact if it is
  /// below `limit`, and otherwise is some value from `limit` up.
  float swap_change(ItemId a, ItemId b, float limit);
  /// Returns whether both items may move, stand on different racks, and would leave neither rack overfull.
  bool can_swap(ItemId a, ItemId b) const;

  /// Moves an item to another rack. It does not check for room, so that an exchange can be made of single
  /// moves.
  void move(ItemId item, PlaceId to);
  void swap(ItemId a, ItemId b);

 private:
  float added(PlaceId place, ItemId item) const {
    return added_[place.index() * place_.size() + item.index()];
  }
  float wave_change(ItemId item, PlaceId to) const { return added(to, item) - added(place_[item], item); }
  /// What it costs to shift this much load from one rack to another.
  float load_change(PlaceId from, PlaceId to, float load) const {
    if (loads_.empty() || from == to) return 0;
    return cost_of(from, loads_[from].load - load) - loads_[from].cost + cost_of(to, loads_[to].load + load) -
           loads_[to].cost;
  }
  float cost_of(PlaceId place, float load) const {
    return block_.places[place].price.trip * block_.load_cost.of(load);
  }
  void add_load(PlaceId place, float load);
  float* row(PlaceId place) { return added_.data() + place.index() * place_.size(); }
  /// The share of a rack move that an item is spared by its `nth` mate in a wave, from 1.
  float saved_by_mate(std::size_t nth) const { return unserved_[nth - 1] - unserved_[nth]; }
  void credit_shared_moves(WaveId wave, Tally<PlaceId, int>& count);

  struct Load {
    float load = 0;
    float cost = 0;
  };

  RackBlock& block_;
  /// This is empty if loads cost nothing.
  IdVector<PlaceId, Load> loads_;
  Rows<ItemId, WaveId> waves_of_;
  /// A compact copy of each item's place.
  IdVector<ItemId, PlaceId> place_;
  std::vector<float> added_;
  /// By the number of an item's mates in a wave, the chance that none of them brings the rack.
  std::vector<float> unserved_;
  std::int64_t work_ = 0;
};

}  // namespace fishbone
