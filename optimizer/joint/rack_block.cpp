#include "optimizer/joint/rack_block.hpp"

#include <algorithm>

namespace fishbone {
namespace {

using BlockId = Id<struct BlockTag>;

struct ItemAddress {
  BlockId block;
  ItemId item;
};

void deal_out_waves(const Demand& demand, const IdVector<SkuId, ItemAddress>& addresses,
                    std::vector<RackBlock>& blocks) {
  IdVector<BlockId, std::vector<ItemId>> lines(blocks.size());
  std::vector<BlockId> touched;
  for (const WaveId wave : demand.weights.ids()) {
    for (const SkuId sku : demand.waves.skus[wave]) {
      const auto [block, item] = addresses[sku];
      if (!item.valid()) continue;
      if (lines[block].empty()) touched.push_back(block);
      lines[block].push_back(item);
    }
    for (const BlockId id : touched) {
      if (lines[id].size() > 1) {
        blocks[id.index()].waves.add(lines[id]);
        blocks[id.index()].weights.push_back(demand.weights[wave]);
      }
      lines[id].clear();
    }
    touched.clear();
  }
}

}  // namespace

std::vector<RackBlock> split_into_blocks(const std::vector<std::vector<RackId>>& groups,
                                         const Slotting& slotting, const Demand& demand,
                                         const SlottingProblem& problem, Goal goal) {
  const IdVector<RackId, RackPrice> prices = rack_prices(slotting, problem.distances, goal);
  IdVector<SkuId, ItemAddress> addresses(problem.catalogue.size());
  std::vector<RackBlock> blocks(groups.size());
  for (const BlockId id : IdRange<BlockId>(groups.size())) {
    RackBlock& block = blocks[id.index()];
    block.line_dropout = demand.line_dropout;
    block.load_cost = demand.load_cost;
    for (const RackId rack : groups[id.index()]) {
      const std::vector<SkuId>& bins = slotting.racks[rack].bins;
      const int free_bins = std::max(0, problem.racks.bins - static_cast<int>(bins.size()));
      const PlaceId place = block.places.add({rack, prices[rack], free_bins});
      for (const SkuId sku : bins) {
        if (!addresses[sku].item.valid()) {
          const bool movable = !problem.catalogue[sku].pinned_slot.valid();
          addresses[sku] = {id, block.items.add({sku, place, 0, movable, demand.sku_weights[sku]})};
        }
        ++block.items[addresses[sku].item].bins;
      }
    }
  }
  deal_out_waves(demand, addresses, blocks);
  return blocks;
}

void store_block(const RackBlock& block, Slotting& slotting) {
  for (const RackBlock::Place& place : block.places) slotting.racks[place.rack].bins.clear();
  for (const RackBlock::Item& item : block.items) {
    std::vector<SkuId>& bins = slotting.racks[block.places[item.place].rack].bins;
    bins.insert(std::ranges::lower_bound(bins, item.sku), item.bins, item.sku);
  }
}

void store_use(const RackBlock& block, IdVector<RackId, MoveWeight>& use) {
  IdVector<PlaceId, MoveWeight> moves(block.places.size());
  for (const RackBlock::Item& item : block.items) moves[item.place] += item.weight;
  IdVector<PlaceId, WaveId> last_wave(block.places.size());
  for (const WaveId wave : block.weights.ids()) {
    for (const ItemId item : block.waves[wave]) {
      const PlaceId place = block.items[item].place;
      if (std::exchange(last_wave[place], wave) == wave)
        moves[place] += {-block.weights[wave].trips, -block.weights[wave].tours};
    }
  }
  for (const PlaceId place : block.places.ids()) use[block.places[place].rack] = moves[place];
}

}  // namespace fishbone
