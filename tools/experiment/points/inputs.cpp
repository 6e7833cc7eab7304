#include "tools/experiment/points/inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "optimizer/optimize.hpp"

namespace fishbone {

Inputs load_inputs(const OrderSettings& settings, const SkuTableSettings& skus, std::uint64_t seed,
                   const std::filesystem::path& slotting_file) {
  std::optional<SlottingFile> slotting;
  if (!slotting_file.empty()) slotting = read_slotting_file(file_bytes(slotting_file), settings);
  LoadedOrders orders = load_orders(settings, skus, seed);
  if (slotting) {
    add_slotted_skus(orders.book, *slotting);
    for (const std::string& warning : slotting->warnings) orders.report.warn(warning);
  }
  return {std::move(orders.book), std::move(orders.report), std::move(slotting)};
}

std::size_t racks_to_house(const Inputs& inputs, const RackSettings& racks) {
  return std::max(racks_needed(inputs.book.catalogue, racks), inputs.slotting ? inputs.slotting->racks : 0);
}

Floor floor_for(const LayoutSettings& layout, const SimulationSettings& settings, const Inputs& inputs) {
  Floor floor = build_floor(layout, settings.floor_needs(racks_to_house(inputs, settings.racks)));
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

OrderSource order_source(const OrderBook& book, const OrderSettings& settings, std::uint64_t seed,
                         const std::optional<SlottingFile>& slotting) {
  // With nothing held out, the user has asked to judge the slottings on the orders that they were fitted to.
  if (!settings.files.empty() || book.holdout().empty()) return {book, seed};
  if (slotting) {
    // A fresh order could name a SKU that the file has on no rack.
    std::set<std::string_view> slotted;
    for (const SlottingFile::Bin& bin : slotting->bins) slotted.insert(bin.sku);
    const Catalogue generated = generated_catalogue(settings.generate);
    if (!std::ranges::all_of(generated, [&](const Sku& sku) { return slotted.contains(sku.code); }))
      return {book, seed};
  }
  return {book, seed, settings.generate};
}

}  // namespace fishbone
