#include "optimizer/reslot/reslot_offers.hpp"

#include <algorithm>

#include "optimizer/joint/gain_table.hpp"
#include "optimizer/joint/rack_groups.hpp"
#include "optimizer/racks/packing.hpp"
#include "optimizer/support/parallel.hpp"

namespace fishbone {
namespace {

// Large, since the best trades of all are wanted; the gain table grows with the square.
constexpr std::size_t kBinsPerReslotBlock = 4096;
// Gains below this, in metres or moves, are rounding.
constexpr float kLeastOfferedGain = 1e-2F;

/// `slotting` with each SKU on its first rack alone.
Slotting without_copies(Slotting slotting, std::size_t sku_count) {
  IdVector<SkuId, RackId> first(sku_count);
  for (const RackId rack : slotting.racks.ids()) {
    std::erase_if(slotting.racks[rack].bins, [&](SkuId sku) {
      if (!first[sku].valid()) first[sku] = rack;
      return first[sku] != rack;
    });
  }
  return slotting;
}

/// Bins that hold copies are not free, unless they are the rack's copy bins.
void reserve_bins_of_copies(RackBlock& block, const Slotting& slotting, const RackSettings& racks) {
  for (RackBlock::Place& place : block.places) {
    const int empty = racks.bins + racks.copy_bins - static_cast<int>(slotting.racks[place.rack].bins.size());
    place.free_bins = std::clamp(empty, 0, place.free_bins);
  }
}

std::vector<ReslotOffer> sku_offers(RackBlock& block, const Slotting& slotting) {
  GainTable table(block);
  const auto relocation = [&](ItemId item, PlaceId place) {
    const RackId from = block.places[block.items[item].place].rack;
    const RackId to = block.places[place].rack;
    return Relocation{block.items[item].sku, from, to, slotting.racks[from].slot, slotting.racks[to].slot};
  };
  const auto is_new_to = [&](ItemId item, PlaceId place) {
    return std::ranges::count(slotting.racks[block.places[place].rack].bins, block.items[item].sku) == 0;
  };
  std::vector<ReslotOffer> offers;
  for (const ItemId item : block.items.ids()) {
    if (!block.items[item].movable) continue;
    ReslotOffer alone{.gain_per_relocation = kLeastOfferedGain};
    for (const PlaceId place : block.places.ids()) {
      const double gain = -table.move_change(item, place);
      if (gain > alone.gain_per_relocation && block.places[place].free_bins >= block.items[item].bins &&
          is_new_to(item, place)) {
        alone = {{{relocation(item, place)}}, gain};
      }
    }
    ReslotOffer trade;
    float best = -kLeastOfferedGain;
    for (const ItemId other : IdRange<ItemId>(item.index())) {
      if (table.swap_change_at_least(item, other) >= best || !table.can_swap(item, other)) continue;
      const PlaceId here = block.items[item].place;
      const PlaceId there = block.items[other].place;
      const float change = table.swap_change(item, other, best);
      if (change >= best || !is_new_to(item, there) || !is_new_to(other, here)) continue;
      best = change;
      trade = {{{relocation(item, there), relocation(other, here)}}, -change / 2};
    }
    offers.insert(offers.end(), {alone, trade});
  }
  return offers;
}

void add_rack_offers(const Slotting& slotting, const IdVector<RackId, MoveWeight>& use,
                     const SlottingProblem& problem, std::vector<ReslotOffer>& offers) {
  const IdVector<RackId, RackPrice> prices = rack_prices(slotting, problem.distances, Goal::kDistance);
  IdVector<SlotId, char> taken(problem.distances.floor().slots.size());
  for (const Rack& rack : slotting.racks) taken[rack.slot] = 1;
  const std::vector<SlotId>& slots = problem.distances.slots_nearest_first();
  const auto free_slot = std::ranges::find_if(slots, [&](SlotId slot) { return taken[slot] == 0; });
  const auto relocation = [&](RackId rack, SlotId to) {
    return Relocation{{}, rack, rack, slotting.racks[rack].slot, to};
  };
  const auto saving = [&](RackId rack, RackPrice there) {
    return prices[rack].of(use[rack]) - there.of(use[rack]);
  };
  const std::vector<RackId> movable = movable_racks(slotting, problem.catalogue);
  for (const RackId rack : movable) {
    if (free_slot != slots.end()) {
      offers.push_back(
          {{{relocation(rack, *free_slot)}}, saving(rack, slot_price(*free_slot, problem.distances))});
    }
    RackId partner = rack;
    float best = 0;
    for (const RackId other : movable) {
      if (prices[other].trip > prices[rack].trip) continue;
      if (const float gain = saving(rack, prices[other]) + saving(other, prices[rack]); gain > best) {
        best = gain;
        partner = other;
      }
    }
    offers.push_back(
        {{{relocation(rack, slotting.racks[partner].slot), relocation(partner, slotting.racks[rack].slot)}},
         best / 2});
  }
}

}  // namespace

std::vector<ReslotOffer> reslot_offers(const Slotting& slotting, const Demand& demand,
                                       const SlottingProblem& problem, Goal goal, Random& random,
                                       int threads) {
  const Slotting originals = without_copies(slotting, problem.catalogue.size());
  const std::size_t block_racks = std::max<std::size_t>(4, kBinsPerReslotBlock / problem.racks.bins);
  const RackGroups groups =
      cut_into_groups(related_racks_together(originals, demand.waves, block_racks / 4, random), block_racks);
  std::vector<RackBlock> blocks = split_into_blocks(groups, originals, demand, problem, goal);
  std::vector<std::vector<ReslotOffer>> of_block(blocks.size());
  IdVector<RackId, MoveWeight> use(slotting.racks.size());
  parallel_for(blocks.size(), threads, [&](std::size_t i) {
    reserve_bins_of_copies(blocks[i], slotting, problem.racks);
    store_use(blocks[i], use);
    of_block[i] = sku_offers(blocks[i], slotting);
  });
  std::vector<ReslotOffer> offers;
  for (const std::vector<ReslotOffer>& some : of_block) offers.insert(offers.end(), some.begin(), some.end());
  if (goal != Goal::kMoves) add_rack_offers(slotting, use, problem, offers);
  std::erase_if(offers,
                [](const ReslotOffer& offer) { return offer.gain_per_relocation <= kLeastOfferedGain; });
  std::ranges::stable_sort(offers, std::greater{}, &ReslotOffer::gain_per_relocation);
  return offers;
}

}  // namespace fishbone
