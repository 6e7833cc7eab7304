#include "optimizer/racks/packing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

/// Finds the first rack of a sequence with room. Room only shrinks, so a search never starts over.
class FirstFit {
 public:
  explicit FirstFit(std::vector<RackId> sequence) : sequence_(std::move(sequence)) {}

  RackId find(int size, const IdVector<RackId, int>& room) {
    std::size_t& at = resume_at_[size];
    while (at < sequence_.size() && room[sequence_[at]] < size) ++at;
    return at < sequence_.size() ? sequence_[at] : RackId{};
  }

 private:
  std::vector<RackId> sequence_;
  std::map<int, std::size_t> resume_at_;
};

/// Racks being filled: `free_racks` empty ones, then one for each pinned slot.
class Packer {
 public:
  Packer(const Catalogue& catalogue, int bins, std::size_t free_racks, std::span<const SkuId> sku_of_lot = {})
      : catalogue_(catalogue),
        sku_of_lot_(sku_of_lot),
        room_(free_racks, bins),
        rack_of_(catalogue.size()),
        behind_latest_lot_(sku_of_lot.empty() ? 0 : sku_of_lot.back().index() + 1) {
    slotting_.racks.resize(free_racks);
    std::map<SlotId, RackId> pinned;
    for (const SkuId id : catalogue.ids()) {
      const Sku& sku = catalogue[id];
      if (sku.bins < 1 || sku.bins > bins) {
        throw SettingError("racks.bins",
                           fmt::format("SKU '{}' takes {} bins and a rack has {}", sku.code, sku.bins, bins));
      }
      if (!sku.pinned_slot.valid()) continue;
      RackId& rack = pinned[sku.pinned_slot];
      if (!rack.valid()) {
        rack = slotting_.racks.add({sku.pinned_slot, {}});
        room_.push_back(bins);
      }
      if (room_[rack] < sku.bins) {
        throw SettingError("racks.bins",
                           fmt::format("the SKUs pinned to slot {}, '{}' among them, take more than the {} "
                                       "bins of a rack",
                                       sku.pinned_slot.index(), sku.code, bins));
      }
      put(id, rack);
    }
  }

  /// First-fit decreasing, on the pinned racks and then from the last rack to the first.
  bool put_at_back(std::vector<SkuId> skus) {
    std::ranges::stable_sort(skus, std::greater{}, [&](SkuId sku) { return catalogue_[sku].bins; });
    std::vector<RackId> sequence = all_racks();
    std::ranges::reverse(sequence);
    FirstFit fit(std::move(sequence));
    return std::ranges::all_of(skus, [&](SkuId sku) { return put_first_fit(sku, fit); });
  }

  bool put_groups(const std::vector<SkuGroup>& groups) {
    for (const SkuGroup& group : groups) join_pinned_member(group);
    FirstFit fit(all_racks());
    for (const SkuGroup& group : groups) {
      int size = 0;
      for (const SkuId sku : group) size += rack_of_[sku].valid() ? 0 : catalogue_[sku].bins;
      const RackId shared = apart_from_other_lots(group, size, fit.find(size, room_));
      for (const SkuId sku : group) {
        if (rack_of_[sku].valid()) continue;
        if (shared.valid()) {
          put(sku, shared);
        } else if (!put_first_fit(sku, fit)) {
          return false;
        }
      }
    }
    return true;
  }

  Slotting& slotting() { return slotting_; }

 private:
  std::vector<RackId> all_racks() const {
    std::vector<RackId> racks;
    for (const RackId rack : room_.ids()) racks.push_back(rack);
    return racks;
  }

  void put(SkuId sku, RackId rack) {
    std::vector<SkuId>& bins = slotting_.racks[rack].bins;
    bins.insert(bins.end(), catalogue_[sku].bins, sku);
    room_[rack] -= catalogue_[sku].bins;
    rack_of_[sku] = rack;
    if (!sku_of_lot_.empty()) behind_latest_lot_[sku_of_lot_[sku.index()]] = rack.index() + 1;
  }

  /// A SKU's lots go on successive racks with room, and start again at `first_fit` once they reach the last.
  RackId apart_from_other_lots(const SkuGroup& group, int size, RackId first_fit) const {
    if (sku_of_lot_.empty() || !first_fit.valid()) return first_fit;
    std::size_t from = first_fit.index();
    for (const SkuId lot : group) from = std::max(from, behind_latest_lot_[sku_of_lot_[lot.index()]]);
    for (const RackId rack : IdRange<RackId>(from, room_.size())) {
      if (room_[rack] >= size) return rack;
    }
    return first_fit;
  }

  bool put_first_fit(SkuId sku, FirstFit& fit) {
    const RackId rack = fit.find(catalogue_[sku].bins, room_);
    if (rack.valid()) put(sku, rack);
    return rack.valid();
  }

  void join_pinned_member(const SkuGroup& group) {
    const auto pinned =
        std::ranges::find_if(group, [&](SkuId sku) { return catalogue_[sku].pinned_slot.valid(); });
    if (pinned == group.end()) return;
    const RackId rack = rack_of_[*pinned];
    for (const SkuId sku : group) {
      if (!rack_of_[sku].valid() && room_[rack] >= catalogue_[sku].bins) put(sku, rack);
    }
  }

  const Catalogue& catalogue_;
  std::span<const SkuId> sku_of_lot_;
  IdVector<RackId, int> room_;
  IdVector<SkuId, RackId> rack_of_;
  /// For each SKU that has lots, this is the index that follows the rack of the one placed last.
  IdVector<SkuId, std::size_t> behind_latest_lot_;
  Slotting slotting_;
};

std::size_t count_free_racks(const Catalogue& catalogue, int bins) {
  std::vector<SkuId> unpinned;
  for (const SkuId sku : catalogue.ids()) {
    if (!catalogue[sku].pinned_slot.valid()) unpinned.push_back(sku);
  }
  Packer packer(catalogue, bins, unpinned.size());
  packer.put_at_back(unpinned);
  return std::ranges::count_if(packer.slotting().racks,
                               [](const Rack& rack) { return !rack.slot.valid() && !rack.bins.empty(); });
}

void check_slots(const Slotting& slotting, const SlottingProblem& problem) {
  const std::size_t slots = problem.distances.floor().slots.size();
  if (slotting.racks.size() > slots) {
    throw SettingError("layout", fmt::format("the floor has {} slots and {} racks need one each", slots,
                                             slotting.racks.size()));
  }
  for (const Sku& sku : problem.catalogue) {
    if (sku.pinned_slot.valid() && sku.pinned_slot.index() >= slots) {
      throw InputError(fmt::format("SKU '{}' is pinned to slot {}, and the floor's slots are 0 to {}",
                                   sku.code, sku.pinned_slot.index(), slots - 1));
    }
  }
}

}  // namespace

std::size_t count_racks(const Catalogue& catalogue, int bins) {
  std::size_t all_bins = 0;
  for (const Sku& sku : catalogue) all_bins += sku.all_bins();
  const std::size_t packed =
      Packer(catalogue, bins, count_free_racks(catalogue, bins)).slotting().racks.size();
  return std::max(packed, (all_bins + bins - 1) / bins);
}

Slotting pack(const std::vector<SkuGroup>& groups, const SlottingProblem& problem) {
  const Catalogue& catalogue = problem.catalogue;
  const std::size_t free_racks = count_free_racks(catalogue, problem.racks.bins);
  std::vector<SkuId> bulky;
  for (const SkuGroup& group : groups) {
    for (const SkuId sku : group) {
      if (catalogue[sku].bins > 1 && !catalogue[sku].pinned_slot.valid()) bulky.push_back(sku);
    }
  }
  // Bulky SKUs that come late may find only scraps of room, so ever more of them are placed first.
  // With all of them placed first this is the packing that counted the racks, which fits.
  for (std::size_t early = 0;; early = std::min(bulky.size(), early + early / 2 + 1)) {
    Packer packer(catalogue, problem.racks.bins, free_racks, problem.sku_of_lot);
    if (packer.put_at_back({bulky.end() - early, bulky.end()}) && packer.put_groups(groups)) {
      Slotting slotting = std::move(packer.slotting());
      check_slots(slotting, problem);
      stand_racks(slotting, movable_racks(slotting, catalogue), problem.distances.slots_nearest_first());
      return slotting;
    }
  }
}

Slotting pack_in_order(const std::vector<SkuId>& skus, const SlottingProblem& problem) {
  std::vector<SkuGroup> groups;
  groups.reserve(skus.size());
  for (const SkuId sku : skus) groups.push_back({sku});
  return pack(groups, problem);
}

void stand_racks(Slotting& slotting, const std::vector<RackId>& racks,
                 const std::vector<SlotId>& best_first) {
  IdVector<SlotId, char> taken(best_first.size());
  for (const Rack& rack : slotting.racks) {
    if (rack.slot.valid()) taken[rack.slot] = 1;
  }
  auto next = best_first.begin();
  for (const RackId rack : racks) {
    while (taken[*next] != 0) ++next;
    slotting.racks[rack].slot = *next++;
  }
}

std::vector<RackId> movable_racks(const Slotting& slotting, const Catalogue& catalogue) {
  std::vector<RackId> movable;
  for (const RackId rack : slotting.racks.ids()) {
    const auto is_pinned = [&](SkuId sku) { return catalogue[sku].pinned_slot.valid(); };
    if (std::ranges::none_of(slotting.racks[rack].bins, is_pinned)) movable.push_back(rack);
  }
  return movable;
}

}  // namespace fishbone
