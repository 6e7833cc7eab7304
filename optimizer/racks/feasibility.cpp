#include "optimizer/racks/feasibility.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace fishbone {

std::optional<std::string> find_broken_rule(const Slotting& slotting, const SlottingProblem& problem) {
  const Catalogue& catalogue = problem.catalogue;
  const int bins = problem.racks.bins + problem.racks.copy_bins;
  IdVector<SlotId, char> taken(problem.distances.floor().slots.size());
  IdVector<SkuId, char> stored(catalogue.size());
  for (const RackId id : slotting.racks.ids()) {
    const Rack& rack = slotting.racks[id];
    if (rack.slot.index() >= taken.size()) return fmt::format("rack {} has no slot on the floor", id.index());
    if (std::exchange(taken[rack.slot], 1) != 0)
      return fmt::format("two racks stand in slot {}", rack.slot.index());
    if (std::ssize(rack.bins) > bins)
      return fmt::format("rack {} fills {} bins and has {}", id.index(), rack.bins.size(), bins);
    for (const SkuId sku : rack.bins) {
      if (sku.index() >= catalogue.size())
        return fmt::format("rack {} holds a SKU that is not in the catalogue", id.index());
      const SlotId pin = catalogue[sku].pinned_slot;
      if ((!pin.valid() || pin == rack.slot) && std::ranges::count(rack.bins, sku) >= catalogue[sku].bins)
        stored[sku] = 1;
    }
  }
  for (const SkuId sku : catalogue.ids()) {
    if (stored[sku] != 0) continue;
    return fmt::format("no rack{} holds SKU {} in all its bins",
                       catalogue[sku].pinned_slot.valid() ? " in its pinned slot" : "", catalogue[sku].code);
  }
  return std::nullopt;
}

}  // namespace fishbone
