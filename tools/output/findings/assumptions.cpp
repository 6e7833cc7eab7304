#include "tools/output/findings/assumptions.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "tools/formats/scenario/keys.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

std::string clock_time(double hour) {
  const long minutes = std::lround(60 * hour);
  return fmt::format("{}:{:02}", minutes / 60, minutes % 60);
}

std::string spans_in_words(const std::vector<HourSpan>& spans) {
  std::vector<std::string> texts;
  texts.reserve(spans.size());
  for (const HourSpan span : spans)
    texts.push_back(fmt::format("from {} to {}", clock_time(span.from_h), clock_time(span.to_h)));
  return fmt::format("{}", fmt::join(texts, " and "));
}

std::string weekdays_in_words(Weekdays days) {
  constexpr std::array kNames{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"};
  if (days.all()) return "every day";
  std::vector<std::string> runs;
  for (std::size_t first = 0; first < days.size(); ++first) {
    if (!days[first]) continue;
    std::string& run = runs.emplace_back(kNames.at(first));
    const std::size_t start = first;
    while (first + 1 < days.size() && days[first + 1]) ++first;
    if (first > start) run += fmt::format(" to {}", kNames.at(first));
  }
  return fmt::format("{}", fmt::join(runs, " and "));
}

std::string hours_in_words(const ShiftSettings& shifts) {
  return fmt::format("Pickers work {}{}, {}",
                     shifts.work.empty() ? "round the clock" : spans_in_words(shifts.work),
                     shifts.breaks.empty() ? "" : " with " + counted(shifts.breaks.size(), "break"),
                     shifts.period_h == 24 ? weekdays_in_words(shifts.days)
                                           : fmt::format("in every {:g} hours", shifts.period_h));
}

std::string cutoffs_in_words(const ServiceSettings& service, bool has_column) {
  if (!service.is_stated()) return has_column ? "Orders are due when the file says" : "There is no cut-off";
  std::vector<std::string> texts;
  if (service.last_order_before_close_h)
    texts.push_back(
        fmt::format("up to {:g} h before closing are due at closing", *service.last_order_before_close_h));
  for (const Cutoff cutoff : service.cutoffs)
    texts.push_back(
        fmt::format("by {} are due at {}", clock_time(cutoff.order_by_h), clock_time(cutoff.ready_by_h)));
  return fmt::format("Orders placed {}{}", fmt::join(texts, ", and those "),
                     has_column ? ", unless the file gives a due time" : "");
}

std::string picking_in_words(const PickingSettings& picking) {
  return fmt::format("A line takes {:g} s to pick{}{}", picking.line_s,
                     picking.unit_s > 0 ? fmt::format(", and {:g} s more for each unit", picking.unit_s) : "",
                     picking.rack_s > 0 ? fmt::format(", and each rack {:g} s", picking.rack_s) : "");
}

std::string bin_in_words(const Scenario& scenario) {
  const BinSettings bins = scenario.bins();
  std::string own;
  if (names_a_column(scenario.skus.columns.units_per_bin)) own = "what skus.file says, or else ";
  if (bins.volume_l && scenario.skus.size_unit)
    own += fmt::format("{:g} litres, or for a SKU without a size ", *bins.volume_l);
  return fmt::format("A bin holds {}{:g} units", own, bins.usual_units);
}

std::string costs_in_words(const CapacitySettings& target) {
  std::vector<std::string> costs{fmt::format("An AGV costs {}", target.agv_cost),
                                 fmt::format("a station {}", target.station_cost)};
  for (const auto& [cost, name] :
       {std::pair(target.refill_station_cost, "a refill station"),
        std::pair(target.charger_cost, "a charger"), std::pair(target.rack_cost, "a rack"),
        std::pair(target.open_order_cost, "a place for an open order"),
        std::pair(target.area_cost_m2, "a square metre")}) {
    if (cost > 0) costs.push_back(fmt::format("{} {}", name, cost));
  }
  return listed(costs);
}

}  // namespace

void add_assumptions(const Scenario& scenario, bool with_costs, Findings& findings) {
  Scenario stated = scenario;
  Scenario defaults;
  const KeyTable stated_keys(stated);
  const KeyTable default_keys(defaults);
  const auto value_of = [](const KeyTable& keys, const char* path) {
    return flow_yaml(keys.find(path)->write());
  };
  const auto add = [&](std::string_view kind, std::initializer_list<const char*> paths,
                       const std::string& sentence) {
    const auto is_swept = [&](const char* path) {
      const auto varies = [&](const SweepAxis& axis) {
        return axis.key == path || is_within(path, axis.key);
      };
      return std::ranges::any_of(scenario.study.sweep, varies) ||
             std::ranges::any_of(scenario.study.choose, varies);
    };
    if (std::ranges::any_of(paths, is_swept)) return;
    const bool is_default = std::ranges::all_of(
        paths, [&](const char* path) { return value_of(stated_keys, path) == value_of(default_keys, path); });
    findings.add({kind, Weight::kAssumption}, "{}{}.", sentence, is_default ? " (default)" : "");
  };
  const SimulationSettings& settings = scenario.simulation;
  add("assumed_mode", {"control.mode"},
      fmt::format("The control mode is {}", value_of(stated_keys, "control.mode")));
  add("assumed_hours", {"shifts.work", "shifts.days", "shifts.breaks"}, hours_in_words(settings.shifts));
  add("assumed_cutoffs", {"service.cutoffs", "service.last_order_before_close_h", "orders.columns.due"},
      cutoffs_in_words(settings.service, scenario.orders.columns.names_due()));
  if (settings.load.growth != 1)
    add("assumed_growth", {"load.growth"},
        fmt::format("There are {:g} times the orders", settings.load.growth));
  add("assumed_picking", {"picking.line_s", "picking.unit_s", "picking.rack_s"},
      picking_in_words(settings.picking));
  add("assumed_bins", {"racks.bins"}, "A rack has " + counted(settings.racks.bins, "bin"));
  add("assumed_stock", {"stock.days_of_cover"},
      settings.stock.days_of_cover
          ? fmt::format(
                "{} {:g} days of stock",
                scenario.slotting.file_to_read().empty() ? "The racks hold" : "The floor is sized for",
                *settings.stock.days_of_cover)
          : fmt::format("A SKU fills one bin{}",
                        scenario.skus.file.empty() ? "" : ", unless skus.file gives it more"));
  if (settings.stock.enabled || settings.stock.days_of_cover)
    add("assumed_bin_size", {"racks.bin_volume_l", "stock.units_per_bin", "skus.columns.units_per_bin"},
        bin_in_words(scenario));
  if (const std::optional<double> most = scenario.orders.max_line_units)
    add("assumed_bulk_lines", {"orders.max_line_units"},
        fmt::format("Lines of over {:g} units are picked elsewhere", *most));
  add("assumed_floor", {"layout.type", "layout.map", "layout.width_m", "layout.depth_m"},
      scenario.layout.type == LayoutType::kMap
          ? "The floor is that of layout.map"
          : fmt::format("The floor is {}, {}", value_of(stated_keys, "layout.type"),
                        scenario.layout.width_m || scenario.layout.depth_m ? "of the size stated"
                                                                           : "sized to the racks"));
  if (const CapacitySettings& target = scenario.study.capacity; with_costs) {
    add("assumed_costs",
        {"study.capacity.agv_cost", "study.capacity.station_cost", "study.capacity.charger_cost",
         "study.capacity.rack_cost", "study.capacity.open_order_cost", "study.capacity.area_cost_m2",
         "study.capacity.refill_station_cost"},
        costs_in_words(target));
  }
  add("assumed_batteries", {"battery.enabled"},
      settings.battery.enabled ? "Charging is counted" : "Batteries are not counted");
  add("assumed_refills", {"stock.enabled"},
      settings.stock.enabled ? "Refills are counted" : "Refills are not counted");
}

}  // namespace fishbone
