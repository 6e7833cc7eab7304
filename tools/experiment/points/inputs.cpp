#include "tools/experiment/points/inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "optimizer/optimize.hpp"
#include "tools/formats/orders/catalogue.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {

namespace {

/// Scenarios of earlier releases keep the usual number where it was enough for their file.
std::optional<int> bins_shown_by(const SlottingFile& file, Inputs& inputs, const RackSettings& racks) {
  const int usual = RackSettings{}.bins;
  const std::vector<int> by_rack = bins_of_racks(file, inputs.book.catalogue);
  const int bins = std::max(1, by_rack.back() - racks.copy_bins);
  if (bins >= usual || file.is_site_list) {
    if (const int most_have = by_rack[(by_rack.size() - 1) * 4 / 5];
        bins > usual && by_rack.back() > 2 * most_have) {
      inputs.report.warn(
          fmt::format("Racks get {}, as the fullest place of {} has, though most have at most {}. If that "
                      "place is not a rack, take its rows out.",
                      counted(bins, "bin"), file.name, most_have));
    }
    inputs.report.detect("bins a rack",
                         fmt::format("{}, as the fullest rack of {} has", counted(bins), file.name));
    return bins;
  }
  if (!inputs.is_slotting_given) {
    inputs.report.warn(
        fmt::format("No rack of {} fills more than {}, but new slottings get the usual {}. If the racks are "
                    "smaller, set racks.bins.",
                    file.name, counted(bins, "bin"), usual));
  }
  return std::nullopt;
}

void warn_of_stock_on_hand(const SlottingFile& file, const StockSettings& stock, Inputs& inputs) {
  const Catalogue& catalogue = inputs.book.catalogue;
  std::size_t overfull = 0;
  std::size_t low = 0;
  const SlottingFile::Bin* example = nullptr;
  for (const SlottingFile::Bin& bin : file.bins) {
    if (!bin.units) continue;
    const SkuId sku = find_sku(catalogue, bin.sku);
    const double full = units_per_bin(catalogue, sku, stock.units_per_bin);
    if (*bin.units > full * catalogue[sku].bins && ++overfull == 1) example = &bin;
    low += *bin.units < stock.reorder_below * full ? 1 : 0;
  }
  if (example != nullptr) {
    inputs.report.warn(
        fmt::format("The stock on hand is more than a bin holds in {}, such as {:g} units at {}:{}. A rack "
                    "is taken to have room for its stock; check the units a bin.",
                    counted(overfull, "row"), example->units.value(), file.name, example->line));
  }
  if (2 * low > file.bins.size()) {
    inputs.report.warn(
        fmt::format("Most bins of {} start below their reorder point, which makes many refills. If they are "
                    "smaller than assumed, set stock.units_per_bin.",
                    file.name));
  }
}

}  // namespace

Inputs load_inputs(const Scenario& scenario, const std::filesystem::path& given_slotting) {
  const std::filesystem::path& file =
      given_slotting.empty() ? scenario.slotting.file_to_read() : given_slotting;
  std::optional<SlottingFile> slotting;
  if (!file.empty())
    slotting = read_slotting_file(file_bytes(file), scenario.orders, scenario.slotting_columns);
  LoadedOrders orders = load_orders(scenario.orders, scenario.skus, scenario.seed, scenario.bins());
  Inputs inputs{std::move(orders.book), std::move(orders.report)};
  if (!slotting) return inputs;
  inputs.is_slotting_given = !given_slotting.empty() || !scenario.slotting.file.empty();
  add_slotted_skus(inputs.book, *slotting);
  for (const std::string& warning : slotting->warnings) inputs.report.warn(warning);
  if (const std::string& column = slotting->likely_quantity_column; !column.empty())
    inputs.report.detect("stock on hand",
                         fmt::format("not read; set slotting.columns.quantity to {} to use it", column));
  warn_of_stock_on_hand(*slotting, scenario.simulation.stock, inputs);
  if (!scenario.places.contains("racks.bins"))
    inputs.bins_of_slotting = bins_shown_by(*slotting, inputs, scenario.simulation.racks);
  inputs.slotting = std::move(slotting);
  return inputs;
}

std::size_t racks_to_house(const Inputs& inputs, const RackSettings& racks) {
  // Racks that are already filled stay as they are when the demand changes.
  const bool is_settled = inputs.is_slotting_given && racks.count;
  const std::size_t needed = is_settled ? racks.count.value() : racks_needed(inputs.book.catalogue, racks);
  return std::max(needed, inputs.slotting ? inputs.slotting->racks : 0);
}

void check_inputs_fit(const Inputs& inputs, const Floor& floor, const RackSettings& racks) {
  for (const Sku& sku : inputs.book.catalogue) {
    if (sku.pinned_slot.valid() && sku.pinned_slot.index() >= floor.slots.size()) {
      throw SettingError("skus.file",
                         fmt::format("SKU {} is pinned to slot {}, but the floor has slots 0 to {}", sku.code,
                                     sku.pinned_slot.index(), floor.slots.size() - 1));
    }
  }
  if (inputs.slotting) to_slotting(*inputs.slotting, inputs.book, floor, racks);  // or refuses it
}

Floor floor_for(const LayoutSettings& layout, const SimulationSettings& settings, const Inputs& inputs) {
  Floor floor = build_floor(layout, settings.floor_needs(racks_to_house(inputs, settings.racks)));
  check_inputs_fit(inputs, floor, settings.racks);
  return floor;
}

OrderSource order_source(const OrderBook& book, const OrderSettings& settings, std::uint64_t seed,
                         const std::optional<SlottingFile>& slotting) {
  // With nothing held out, the user has asked to judge the slottings on the orders that they were fitted to.
  if (!settings.files.empty() || book.holdout().empty()) return {book, seed};
  // A fresh order could have a line that is picked elsewhere, or name a SKU that the file has on no rack.
  if (settings.max_line_units) return {book, seed};
  std::set<std::string_view> stored;
  if (slotting) {
    for (const SlottingFile::Bin& bin : slotting->bins) stored.insert(bin.sku);
  }
  const auto is_stored = [&](const Sku& sku) {
    return slotting ? stored.contains(sku.code) : find_sku(book.catalogue, sku.code).valid();
  };
  if (!std::ranges::all_of(generated_catalogue(settings.generate), is_stored)) return {book, seed};
  return {book, seed, settings.generate};
}

}  // namespace fishbone
