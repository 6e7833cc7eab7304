#include "tools/formats/scenario/starter_site.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "tools/formats/floors/map_file.hpp"
#include "tools/formats/orders/sku_table.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

constexpr double kAssumedDaysOfCover = 14;
// A rack of 0.9 by 0.9 by 2 m, of which the frame and the room for a hand take 40%.
constexpr double kUsableLitresARack = 960;

/// Returns the least of 1, 2, 5, 10, 20 and so on that is not below `number`.
double rounded_up(double number) {
  for (double power = 1;; power *= 10) {
    for (const double digit : {1, 2, 5}) {
      if (digit * power >= number) return digit * power;
    }
  }
}

std::vector<double> rising_quantities(const OrderBook& book) {
  std::vector<double> quantities;
  for (const Order& order : book.orders) {
    for (const OrderLine& line : order.lines) quantities.push_back(line.quantity);
  }
  std::ranges::sort(quantities);
  return quantities;
}

/// `usual` are the lines that are not bulk.
void assume_units_per_bin(const Catalogue& catalogue, std::span<const double> usual, StarterKeys& keys) {
  constexpr double kFewestLinesABin = 10;
  double& units = keys.scenario().simulation.stock.units_per_bin;
  std::vector<double> known;
  for (const Sku& sku : catalogue) {
    if (sku.units_per_bin) known.push_back(*sku.units_per_bin);
  }
  std::ranges::sort(known);
  if (!known.empty()) {
    return keys.set("stock.units_per_bin", units, known[known.size() / 2],
                    "Assumed: as many as of the middle SKU that has a size.");
  }
  const double mean = std::accumulate(usual.begin(), usual.end(), 0.0) / static_cast<double>(usual.size());
  keys.set("stock.units_per_bin", units, std::clamp(rounded_up(kFewestLinesABin * mean), units, 1e9),
           "Assumed. The racks and refills rest on this, so better give the products' sizes: init ORDERS "
           "--set skus.file=PRODUCTS.");
}

/// Proposes `most` if any line above it would empty a whole rack.
std::optional<std::string> propose_bulk_limit(const OrderBook& book, double most, StarterKeys& keys) {
  Scenario& scenario = keys.scenario();
  const SimulationSettings& settings = scenario.simulation;
  std::size_t lines = 0;
  double largest = 0;
  bool swamps = false;
  for (const Order& order : book.orders) {
    for (const OrderLine& line : order.lines) {
      if (line.quantity <= most) continue;
      ++lines;
      largest = std::max(largest, line.quantity);
      swamps |= line.quantity >
                settings.racks.bins * units_per_bin(book.catalogue, line.sku, settings.stock.units_per_bin);
    }
  }
  if (!swamps || keys.states("orders.max_line_units")) return std::nullopt;
  const std::string reason =
      fmt::format("{} of up to {:g} units would swamp the refills", counted(lines, "line"), largest);
  keys.set("orders.max_line_units", scenario.orders.max_line_units, most,
           fmt::format("Proposed, as {}. Take it out if the racks serve those too.", reason));
  return fmt::format("orders.max_line_units is set to {:g}, as {}. Those count as picked elsewhere.", most,
                     reason);
}

}  // namespace

std::optional<std::string> name_sizes(StarterKeys& keys) {
  Scenario& scenario = keys.scenario();
  if (scenario.skus.file.empty()) return std::nullopt;
  const SizeProposal proposal = with_error_places(scenario, [&] { return propose_sizes(scenario.skus); });
  scenario = with_overrides(scenario, proposal.settings);
  if (!scenario.skus.size_unit) return std::nullopt;
  RackSettings& racks = scenario.simulation.racks;
  keys.set("racks.bin_volume_l", racks.bin_volume_l,
           std::ceil(kUsableLitresARack / (racks.bins + racks.copy_bins)),
           fmt::format("Assumed: a rack's bins hold {:g} litres together.", kUsableLitresARack));
  if (!proposal.is_unit_guessed) return std::nullopt;
  return fmt::format("No header of {} names the unit of its sizes, so {} was assumed from their values.",
                     scenario.skus.file.string(), proposal.settings.back());
}

std::optional<std::string> equip_site(const OrderBook& book, StarterKeys& keys) {
  constexpr std::size_t kLinesForOneBulk = 1000;
  Scenario& scenario = keys.scenario();
  StockSettings& stock = scenario.simulation.stock;
  // Without `enabled`, the section gives way to a map that is added later and has no charger.
  BatterySettings& battery = scenario.simulation.battery;
  if (!keys.states("battery") && has_chargers(scenario.layout)) {
    battery.enabled = true;
    keys.set("battery.capacity_wh", battery.capacity_wh, battery.capacity_wh,
             "Assumed, as are the other defaults of docs/scenario.md. This section has charging counted, "
             "unless it says `enabled: false`.");
  }
  keys.set("stock.enabled", stock.enabled, true,
           "Assumed: the pickers refill the racks, in their working time.");
  // A drawn or stated floor, and a site's own racks, already say how much the site holds.
  const bool is_built = scenario.layout.type == LayoutType::kMap ||
                        !scenario.slotting.file_to_read().empty() || scenario.simulation.racks.count ||
                        (scenario.layout.width_m && scenario.layout.depth_m);
  if (!is_built)
    keys.set("stock.days_of_cover", stock.days_of_cover, kAssumedDaysOfCover, "Assumed; put your own.");
  const std::vector<double> quantities = rising_quantities(book);
  const std::size_t bulk =
      std::min(std::max<std::size_t>(quantities.size() / kLinesForOneBulk, 1), quantities.size() - 1);
  // A small file may have more than its thousandth of them, but they stand far apart from the rest.
  constexpr double kFarApart = 50;
  const double most_usual = kFarApart * quantities[(quantities.size() - 1) * 99 / 100];
  const std::span<const double> usual(
      quantities.begin(),
      std::upper_bound(quantities.begin(), quantities.end() - static_cast<std::ptrdiff_t>(bulk), most_usual));
  assume_units_per_bin(book.catalogue, usual, keys);
  return stock.enabled ? propose_bulk_limit(book, rounded_up(usual.back()), keys) : std::nullopt;
}

}  // namespace fishbone
