#include "optimizer/joint/rack_groups.hpp"

#include <algorithm>

#include "optimizer/objective/demand.hpp"

namespace fishbone {
namespace {

constexpr int kTriesForRelatedRack = 8;

/// A SKU that shares a wave with one of the rack's, if any. Small waves say more, so they are preferred.
SkuId draw_partner(const Rack& rack, const Waves& waves, Random& random) {
  if (rack.bins.empty()) return {};
  const std::span<const WaveId> own = waves.of_sku[rack.bins[random.below(rack.bins.size())]];
  if (own.empty()) return {};
  const std::span<const SkuId> first = waves.skus[own[random.below(own.size())]];
  const std::span<const SkuId> second = waves.skus[own[random.below(own.size())]];
  const std::span<const SkuId> skus = first.size() > 1 && first.size() < second.size() ? first : second;
  return skus[random.below(skus.size())];
}

}  // namespace

RackGroups cut_into_groups(const std::vector<RackId>& racks, std::size_t most) {
  RackGroups groups((racks.size() + most - 1) / most);
  for (std::size_t i = 0; i < racks.size(); ++i) groups[i * groups.size() / racks.size()].push_back(racks[i]);
  return groups;
}

std::vector<RackId> related_racks_together(const Slotting& slotting, const Waves& waves, std::size_t reach,
                                           Random& random) {
  const IdVector<SkuId, RackId> rack_of = racks_of_skus(slotting, waves.of_sku.size());
  std::vector<RackId> seeds;
  for (const RackId rack : slotting.racks.ids()) seeds.push_back(rack);
  random.shuffle(seeds);
  IdVector<RackId, char> listed(seeds.size());
  std::vector<RackId> order;
  for (const RackId seed : seeds) {
    for (RackId next = seed; listed[next] == 0;) {
      listed[next] = 1;
      order.push_back(next);
      for (int tries = 0; tries < kTriesForRelatedRack && listed[next] != 0; ++tries) {
        const RackId recent = order[order.size() - 1 - random.below(std::min(reach, order.size()))];
        const SkuId partner = draw_partner(slotting.racks[recent], waves, random);
        if (partner.valid() && rack_of[partner].valid()) next = rack_of[partner];
      }
    }
  }
  return order;
}

std::vector<RackId> like_racks_together(const IdVector<RackId, double>& use, std::size_t reach,
                                        Random& random) {
  std::vector<RackId> order;
  for (const RackId rack : use.ids()) order.push_back(rack);
  std::ranges::stable_sort(order, {}, [&](RackId rack) { return use[rack]; });
  IdVector<RackId, std::size_t> place(order.size());
  for (std::size_t rank = 0; rank < order.size(); ++rank) place[order[rank]] = rank + random.below(reach);
  std::ranges::stable_sort(order, {}, [&](RackId rack) { return place[rack]; });
  return order;
}

}  // namespace fishbone
