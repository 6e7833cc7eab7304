#include "sim/warehouse/cover.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace fishbone {

RackCover::RackCover(const Slotting& slotting, std::size_t sku_count, const Distances& distances)
    : first_home_(sku_count + 1),
      nearness_rank_(slotting.racks.size()),
      taken_(slotting.racks.size()),
      open_count_(slotting.racks.size()),
      offers_(slotting.racks.size()) {
  std::vector<RackId> nearest_first;
  for (const RackId rack : slotting.racks.ids()) nearest_first.push_back(rack);
  std::ranges::sort(nearest_first, {}, [&](RackId rack) {
    const SlotId slot = slotting.racks[rack].slot;
    return std::pair(distances.mean_trip(slot), slot);
  });
  const auto each_holding = [&](const auto& visit) {
    IdVector<SkuId, RackId> last_seen(sku_count);
    for (const RackId rack : nearest_first) {
      for (const SkuId sku : slotting.racks[rack].bins) {
        if (std::exchange(last_seen[sku], rack) != rack) visit(sku, rack);
      }
    }
  };
  each_holding([&](SkuId sku, RackId) { ++first_home_[sku.index() + 1]; });
  std::partial_sum(first_home_.begin(), first_home_.end(), first_home_.begin());
  homes_.resize(first_home_.back());
  std::vector<std::size_t> next = first_home_;
  each_holding([&](SkuId sku, RackId rack) { homes_[next[sku.index()]++] = rack; });
  for (std::size_t rank = 0; rank < nearest_first.size(); ++rank) nearness_rank_[nearest_first[rank]] = rank;
}

std::span<const RackId> RackCover::homes(SkuId sku) const {
  return {homes_.data() + first_home_[sku.index()], homes_.data() + first_home_[sku.index() + 1]};
}

std::size_t RackCover::taken_homes(SkuId sku) const {
  return std::ranges::count_if(homes(sku), [&](RackId rack) { return taken_[rack] != 0; });
}

void RackCover::take_greedily(std::span<const SkuId> skus) {
  for (const SkuId sku : skus) {
    if (taken_homes(sku) > 0) continue;
    for (const RackId rack : homes(sku)) {
      if (open_count_[rack]++ == 0) candidates_.push_back(rack);
      offers_[rack].push_back(sku);
    }
  }
  std::ranges::sort(candidates_, {}, [&](RackId rack) { return nearness_rank_[rack]; });
  int most = 0;
  for (const RackId rack : candidates_) most = std::max(most, open_count_[rack]);
  // Counts only fall, so one sweep for each count meets the racks in the greedy order.
  for (; most > 0; --most) {
    for (const RackId rack : candidates_) {
      if (open_count_[rack] != most) continue;
      for (const SkuId sku : offers_[rack]) {
        if (taken_homes(sku) > 0) continue;
        for (const RackId home : homes(sku)) --open_count_[home];
      }
      taken_[rack] = 1;
      taken_by_choice_.push_back(rack);
    }
  }
}

void RackCover::give_up_needless() {
  for (const RackId rack : taken_by_choice_) {
    if (std::ranges::all_of(offers_[rack], [&](SkuId sku) { return taken_homes(sku) > 1; })) taken_[rack] = 0;
  }
  for (const RackId rack : candidates_) offers_[rack].clear();
  candidates_.clear();
  taken_by_choice_.clear();
}

std::vector<RackId> RackCover::choose(std::span<const SkuId> skus) {
  std::vector<RackId> chosen;
  chosen.reserve(skus.size());
  bool has_choice = false;
  for (const SkuId sku : skus) {
    if (homes(sku).empty()) throw std::logic_error("an ordered SKU is on no rack");
    has_choice = has_choice || homes(sku).size() > 1;
    chosen.push_back(homes(sku).front());
  }
  if (!has_choice) return chosen;

  for (const SkuId sku : skus) {
    if (homes(sku).size() == 1) taken_[homes(sku).front()] = 1;
  }
  take_greedily(skus);
  give_up_needless();
  for (std::size_t i = 0; i < skus.size(); ++i) {
    chosen[i] = *std::ranges::find_if(homes(skus[i]), [&](RackId rack) { return taken_[rack] != 0; });
  }
  // Each rack still taken is the only taken home of some SKU, so all of them are in `chosen`.
  for (const RackId rack : chosen) taken_[rack] = 0;
  return chosen;
}

}  // namespace fishbone
