#include "tools/formats/scenario/starter_scenario.hpp"
#include "optimizer/method_registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <sstream>
#include <utility>

#include "tools/formats/load_orders.hpp"
#include "tools/formats/orders/order_headers.hpp"
#include "tools/formats/scenario/starter_question.hpp"
#include "tools/formats/scenario/starter_site.hpp"
#include "tools/formats/scenario/yaml_value.hpp"
#include "tools/formats/slotting_csv.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// The keys that a first study is most likely to change.
constexpr std::array<std::string_view, 16> kStarterKeys{"name",
                                                        "seed",
                                                        "replications",
                                                        "layout.stations",
                                                        "racks.bins",
                                                        "orders.file",
                                                        "orders.holdout",
                                                        "orders.sku_case",
                                                        "orders.exclude_skus",
                                                        "slotting.methods",
                                                        "fleet.agvs",
                                                        "fleet.max_speed_mps",
                                                        "control.mode",
                                                        "control.collisions",
                                                        "load.arrivals",
                                                        "picking.line_s"};

std::string starter_text(const Scenario& scenario, const InputReport& report, KeyRemarks remarks) {
  std::string text =
      "# A Fishbone scenario. `fishbone run` compares slottings, `fishbone study` finds the cheapest site\n"
      "# that gets the orders out on time, and `fishbone check` checks this file after a change.\n"
      "# docs/scenario.md lists every key. The orders were read like this:\n#\n";
  std::string description = valid_utf8(describe(report));
  std::ranges::replace(description, '\r', ' ');
  std::istringstream lines(description);
  for (std::string line; std::getline(lines, line);) text += "#   " + line + "\n";
  text +=
      "#\n# To choose other columns, add to `orders`:  columns: {order: A, sku: B, quantity: C, time: D}\n\n";

  const std::filesystem::path folder =
      std::filesystem::weakly_canonical(std::filesystem::absolute(scenario.file).parent_path());
  for (const std::string_view key : kStarterKeys) remarks.try_emplace(std::string(key));
  // A type that is written down would keep a map that is added later from being used.
  if (!scenario.places.contains("layout.type") && scenario.map_file.empty())
    remarks["layout.stations"] =
        "The floor is a fishbone. For another, add `type: traditional`, or `map: FILE` for your own.";
  // A site's own slotting shows the bins, unless they are stated.
  if (!scenario.slotting.file_to_read().empty()) remarks.erase("racks.bins");
  return text + scenario_text(scenario, remarks, folder) + suggested_costs_and_choices(scenario);
}

/// A column that only looks like due times must not make `init` fail, so it is then left unread. Returns any
/// warning.
std::optional<std::string> name_due_column(Scenario& scenario, LoadedOrders& loaded) {
  const std::string setting = loaded.report.likely_due_column;
  if (setting.empty()) return std::nullopt;
  Scenario named = scenario;
  named.orders.columns.due = parse_yaml(setting, "init", false).text;
  named.places.emplace("orders.columns.due", "init");
  try {
    loaded = load_orders(named);
    scenario = std::move(named);
    return std::nullopt;
  } catch (const InputError& refusal) {
    return fmt::format("The column {} is not used for due times: {}", setting, refusal.what());
  }
}

void name_stock_on_hand(StarterKeys& keys) {
  Scenario& scenario = keys.scenario();
  const std::filesystem::path& file = scenario.slotting.file_to_read();
  if (file.empty()) return;
  const std::string setting =
      read_slotting_file(file_bytes(file), scenario.orders, scenario.slotting_columns).likely_quantity_column;
  if (!setting.empty())
    keys.set("slotting.columns.quantity", scenario.slotting_columns.quantity,
             parse_yaml(setting, "init", false).text);
}

/// Names those of the listed files that have a row an order, so that nothing is left to guess.
void name_headers_files(StarterKeys& keys) {
  OrderSettings& orders = keys.scenario().orders;
  if (keys.states("orders.headers_file")) return;
  const std::vector<std::filesystem::path> headers = headers_among(orders.files, orders);
  if (headers.empty()) return;
  keys.set("orders.headers_file", orders.headers_files, headers);
  std::erase_if(orders.files,
                [&](const std::filesystem::path& file) { return std::ranges::count(headers, file) > 0; });
}

}  // namespace

StarterScenario starter_scenario(const std::vector<std::filesystem::path>& orders,
                                 const std::filesystem::path& scenario_file,
                                 const std::vector<std::string>& overrides) {
  const auto quoted = [](const std::filesystem::path& path) {
    return flow_yaml(YamlValue::quoted(path.string()));
  };
  if (orders.empty()) throw InputError("init takes an order file");
  std::vector<std::string> files;
  files.reserve(orders.size());
  for (const std::filesystem::path& file : orders) files.push_back(quoted(std::filesystem::absolute(file)));
  const std::filesystem::path unpacked_name =
      orders[0].extension() == ".gz" ? orders[0].stem() : orders[0].filename();
  const bool is_glob = unpacked_name.string().find_first_of("*?") != std::string::npos;
  Scenario scenario =
      parse_scenario(fmt::format("{{name: {}, orders: {{file: [{}]}}}}",
                                 quoted(is_glob ? "orders" : unpacked_name.stem()), joined(files)),
                     scenario_file, overrides);
  if (scenario.orders.files.empty()) throw InputError("init takes an order file, not orders.generate");
  // The scenario file does not exist yet, so no message may point into it.
  for (auto& [key, place] : scenario.places) place = "init";
  StarterKeys keys(scenario);
  name_headers_files(keys);
  const std::optional<std::string> on_sizes = name_sizes(keys);
  name_stock_on_hand(keys);
  if (!keys.states("orders.clock") && !keys.states("orders.timezone"))
    scenario.orders.clock = OrderClock::kLocal;
  LoadedOrders loaded = load_orders(scenario);
  const std::optional<std::string> on_due_times = name_due_column(scenario, loaded);
  const std::vector<InputReport::Finding>& detected = loaded.report.detected;
  if (scenario.orders.timezone.empty() &&
      std::ranges::find(detected, "clock", &InputReport::Finding::what) != detected.end())
    scenario.places.emplace("orders.clock", "init");
  // The defaults of these keys are only there to keep the meaning of older scenarios.
  if (scenario.places.emplace("control.mode", "init").second)
    scenario.simulation.control.mode = Mode::kPlanned;
  if (scenario.simulation.control.mode == Mode::kPlanned &&
      scenario.places.emplace("control.window", "init").second)
    scenario.simulation.control.auto_window = true;
  if (scenario.simulation.control.collisions == Collisions::kAvoid &&
      scenario.places.emplace("control.routing", "init").second)
    scenario.simulation.control.routing = Routing::kCongestion;
  if (scenario.layout.type == LayoutType::kFishbone &&
      scenario.places.emplace("layout.station_line", "init").second)
    scenario.layout.station_line = StationLine::kDirect;
  if (loaded.book.orders.front().time && scenario.places.emplace("shifts.clock", "init").second)
    scenario.simulation.shifts.clock = ShiftClock::kTimeOfDay;
  if (scenario.slotting.file.empty() && scenario.places.emplace("slotting.methods", "init").second)
    scenario.slotting.methods = {Method::kCoi, Method::kTsSc, Method::kJoint};
  const SlottingSettings& slotting = scenario.slotting;
  if (slotting.file.empty() &&
      (!slotting.current.empty() || std::ranges::any_of(slotting.methods, may_read_objective)))
    keys.set("slotting.objective", scenario.slotting.objective, Goal::kRate);
  const std::optional<std::string> on_bulk_lines =
      with_error_places(scenario, [&] { return equip_site(loaded.book, keys); });
  ask_question(loaded, keys);
  // What the site picks and holds follows from the keys that were just set.
  InputReport report = load_orders(scenario).report;
  for (const std::optional<std::string>& warning : {on_due_times, on_sizes, on_bulk_lines}) {
    if (warning) report.warn(*warning);
  }
  return {starter_text(scenario, report, keys.remarks()), report};
}

}  // namespace fishbone
