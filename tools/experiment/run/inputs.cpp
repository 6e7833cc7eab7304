#include "tools/experiment/run/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "optimizer/optimize.hpp"

namespace fishbone {

Inputs load_inputs(const OrderSettings& settings, const SkuTableSettings& skus, std::uint64_t seed,
                   const std::filesystem::path& slotting_file) {
  std::optional<SlottingFile> slotting;
  if (!slotting_file.empty()) slotting = read_slotting_file(slotting_file, settings.sku_case);
  LoadedOrders orders = load_orders(settings, skus, seed);
  if (slotting) {
    add_slotted_skus(orders.book, *slotting);
    for (const std::string& warning : slotting->warnings) orders.report.warn(warning);
  }
  return {std::move(orders.book), std::move(orders.report), std::move(slotting)};
}

Floor floor_for(const LayoutSettings& layout, const SimulationSettings& settings, const Inputs& inputs) {
  const std::size_t racks = std::max(racks_needed(inputs.book.catalogue, settings.racks),
                                     inputs.slotting ? inputs.slotting->racks : 0);
  Floor floor = build_floor(layout, settings.floor_needs(racks));
  for (const Sku& sku : inputs.book.catalogue) {
    if (sku.pinned_slot.valid() && sku.pinned_slot.index() >= floor.slots.size()) {
      throw SettingError("skus.file",
                         fmt::format("SKU {} is pinned to slot {}, but the floor has slots 0 to {}", sku.code,
                                     sku.pinned_slot.index(), floor.slots.size() - 1));
    }
  }
  if (inputs.slotting) to_slotting(*inputs.slotting, inputs.book, floor, settings.racks);  // or refuses it
  return floor;
}

}  // namespace fishbone
