#include "tools/run/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "optimizer/optimize.hpp"

namespace fishbone {

Inputs load_inputs(const Scenario& scenario, const std::filesystem::path& given_slotting) {
  const std::filesystem::path file =
      given_slotting.empty() ? std::filesystem::path(scenario.slotting.current) : given_slotting;
  std::optional<SlottingFile> slotting;
  if (!file.empty()) slotting = read_slotting_file(file, scenario.orders.sku_case);
  LoadedOrders orders = load_orders(scenario);
  if (slotting) {
    add_slotted_skus(orders.book, *slotting);
    for (const std::string& warning : slotting->warnings) orders.report.warn(warning);
  }
  return {std::move(orders.book), std::move(orders.report), std::move(slotting)};
}

Floor floor_for(const Scenario& scenario, const Inputs& inputs) {
  const SimulationSettings& settings = scenario.simulation;
  const std::size_t racks = racks_needed(inputs.book.catalogue, settings.racks);
  Floor floor =
      build_floor(scenario.layout, {.racks = std::max(racks, inputs.slotting ? inputs.slotting->racks : 0),
                                    .footprint_m = std::max(settings.racks.size_m, settings.fleet.diameter_m),
                                    .chargers = settings.battery.enabled ? settings.battery.chargers : 0});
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
