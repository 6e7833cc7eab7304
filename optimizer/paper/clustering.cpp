#include "optimizer/paper/clustering.hpp"

#include <algorithm>

#include "optimizer/paper/apriori.hpp"
#include "optimizer/paper/coi.hpp"
#include "optimizer/racks/packing.hpp"

namespace fishbone {
namespace {

/// Disjoint groups of SKUs, each known by one of its members.
class GroupMerger {
 public:
  GroupMerger(const Catalogue& catalogue, int capacity) : capacity_(capacity) {
    for (const SkuId sku : catalogue.ids()) {
      leader_.push_back(sku);
      groups_.push_back({{sku}, catalogue[sku].bins, catalogue[sku].pinned_slot});
    }
  }

  struct Group {
    SkuGroup skus;
    int bins = 0;
    SlotId pinned_slot;
  };

  void merge_if_fit(std::span<const SkuId> skus) {
    leaders_.clear();
    int bins = 0;
    SlotId pinned_slot;
    for (const SkuId sku : skus) {
      if (std::ranges::find(leaders_, leader_[sku]) != leaders_.end()) continue;
      const Group& group = groups_[leaders_.emplace_back(leader_[sku])];
      bins += group.bins;
      if (!group.pinned_slot.valid()) continue;
      if (pinned_slot.valid() && pinned_slot != group.pinned_slot) return;
      pinned_slot = group.pinned_slot;
    }
    if (bins > capacity_) return;
    Group& merged = groups_[leaders_.front()];
    merged.bins = bins;
    merged.pinned_slot = pinned_slot;
    for (const SkuId other : std::span(leaders_).subspan(1)) {
      for (const SkuId sku : std::exchange(groups_[other].skus, {})) {
        leader_[sku] = leaders_.front();
        merged.skus.push_back(sku);
      }
    }
  }

  /// Hands each group over once, in the order of its first SKU in `ranking`.
  std::vector<Group> take(const std::vector<SkuId>& ranking) {
    std::vector<Group> groups;
    for (const SkuId sku : ranking) {
      if (Group& group = groups_[leader_[sku]]; !group.skus.empty())
        groups.push_back(std::exchange(group, {}));
    }
    return groups;
  }

 private:
  int capacity_;
  IdVector<SkuId, SkuId> leader_;
  IdVector<SkuId, Group> groups_;
  std::vector<SkuId> leaders_;
};

std::vector<ItemsetId> strongest_first(const Itemsets& itemsets) {
  std::vector<ItemsetId> order;
  order.reserve(itemsets.support.size());
  for (const ItemsetId id : itemsets.support.ids()) order.push_back(id);
  std::ranges::stable_sort(order, std::greater{}, [&](ItemsetId id) {
    return std::pair(itemsets.support[id], itemsets.skus[id].size());
  });
  return order;
}

}  // namespace

Slotting cluster_by_itemsets(const SlottingProblem& problem, const Waves& waves, int min_support) {
  const Itemsets itemsets =
      apriori(waves, {.min_support = min_support, .max_size = static_cast<std::size_t>(problem.racks.bins)});
  GroupMerger merger(problem.catalogue, problem.racks.bins);
  for (const ItemsetId id : strongest_first(itemsets)) merger.merge_if_fit(itemsets.skus[id]);

  std::vector<GroupMerger::Group> merged = merger.take(coi_ranking(problem));
  std::ranges::stable_sort(merged, std::greater{}, [](const GroupMerger::Group& group) {
    return group.skus.size() > 1 ? group.bins : 0;
  });
  std::vector<SkuGroup> groups;
  groups.reserve(merged.size());
  for (GroupMerger::Group& group : merged) groups.push_back(std::move(group.skus));
  return pack(groups, problem);
}

}  // namespace fishbone
