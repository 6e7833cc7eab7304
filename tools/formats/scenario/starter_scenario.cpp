#include "tools/formats/scenario/starter_scenario.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <sstream>
#include <utility>

#include "tools/formats/load_orders.hpp"
#include "tools/formats/scenario/keys.hpp"
#include "tools/formats/scenario/peak_question.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// The keys that a first study is most likely to change.
constexpr std::array<std::string_view, 17> kStarterKeys{"name",
                                                        "seed",
                                                        "replications",
                                                        "layout.type",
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

/// Relative for a file in or below `folder`, so that the two can move together.
std::string portable_path(const std::filesystem::path& file, const std::filesystem::path& folder) {
  const std::filesystem::path relative = file.lexically_relative(folder);
  return (relative.empty() || *relative.begin() == ".." ? file : relative).string();
}

std::string comment_lines(const std::string& text, std::size_t indent) {
  constexpr std::size_t kWidth = 100;
  const std::string start = std::string(indent, ' ') + "#";
  std::string lines;
  std::string line = start;
  std::istringstream words(text);
  for (std::string word; words >> word; line += " " + word) {
    if (line.size() + word.size() >= kWidth) lines += std::exchange(line, start) + "\n";
  }
  return lines + line + "\n";
}

std::size_t indent_of(const std::string& path) {
  return 2 * static_cast<std::size_t>(std::ranges::count(path, '.'));
}

/// The lines that open the sections around `path` which the key before it did not lie in.
std::string section_headings(const std::string& path, const std::string& previous) {
  const std::string section = section_of(path);
  if (is_within(previous, section)) return "";
  return fmt::format("{}{}{:{}}{}:\n", section_headings(section, previous),
                     indent_of(section) == 0 ? "\n" : "", "", indent_of(section),
                     section.substr(section.rfind('.') + 1));
}

std::string key_lines(const Key& key, const std::filesystem::path& folder, const std::string& origin) {
  YamlValue value = key.write();
  if (key.names_files) {
    if (value.items.size() == 1) value = YamlValue(value.items[0]);
    if (!value.text.empty()) value.text = portable_path(value.text, folder);
    for (YamlValue& item : value.items) item.text = portable_path(item.text, folder);
  }
  const bool is_choice = key.schema.find("\"enum\"") != std::string::npos;
  return fmt::format(
      "{}{:{}}{}: {}\n",
      comment_lines(key.help + (is_choice ? " Allowed: " + key.allowed + "." : ""), indent_of(key.path)) +
          (origin.empty() ? "" : comment_lines(origin, indent_of(key.path))),
      "", indent_of(key.path), key.path.substr(key.path.rfind('.') + 1), flow_yaml(value));
}

std::string starter_text(Scenario scenario, const InputReport& report,
                         const std::map<std::string, std::string>& origins) {
  std::string text =
      "# A Fishbone scenario. `fishbone run` compares slottings, `fishbone study` finds the fleet for the "
      "peak,\n"
      "# and `fishbone check` checks this file after a change.\n"
      "# docs/scenario.md lists every key. The orders were read like this:\n#\n";
  std::string description = valid_utf8(describe(report));
  std::ranges::replace(description, '\r', ' ');
  std::istringstream lines(description);
  for (std::string line; std::getline(lines, line);) text += "#   " + line + "\n";
  text +=
      "#\n# To choose other columns, add to `orders`:  columns: {order: A, sku: B, quantity: C, time: D}\n\n";

  const std::filesystem::path folder =
      std::filesystem::weakly_canonical(std::filesystem::absolute(scenario.file).parent_path());
  const KeyTable keys(scenario);
  std::string previous;
  for (const Key& key : keys.keys()) {
    const auto origin = origins.find(key.path);
    const bool is_written =
        origin != origins.end() || scenario.places.contains(key.path) ||
        (key.path.ends_with(".enabled") && scenario.places.contains(section_of(key.path)));
    if (!is_written && std::ranges::find(kStarterKeys, key.path) == kStarterKeys.end()) continue;
    text += section_headings(key.path, previous) +
            key_lines(key, folder, origin == origins.end() ? "" : origin->second);
    previous = key.path;
  }
  return text;
}

}  // namespace

StarterScenario starter_scenario(const std::filesystem::path& orders,
                                 const std::filesystem::path& scenario_file,
                                 const std::vector<std::string>& overrides) {
  const auto quoted = [](const std::filesystem::path& path) {
    return flow_yaml(YamlValue::quoted(path.string()));
  };
  const std::filesystem::path unpacked_name = orders.extension() == ".gz" ? orders.stem() : orders.filename();
  const bool is_glob = unpacked_name.string().find_first_of("*?") != std::string::npos;
  Scenario scenario = parse_scenario(
      fmt::format("{{name: {}, orders: {{file: {}}}}}", quoted(is_glob ? "orders" : unpacked_name.stem()),
                  quoted(std::filesystem::absolute(orders))),
      scenario_file, overrides);
  if (scenario.orders.files.empty()) throw InputError("init takes an order file, not orders.generate");
  // The scenario file does not exist yet, so no message may point into it.
  for (auto& [key, place] : scenario.places) place = "init";
  if (!scenario.places.contains("orders.clock")) scenario.orders.clock = OrderClock::kLocal;
  const LoadedOrders loaded = load_orders(scenario);
  const std::vector<InputReport::Finding>& detected = loaded.report.detected;
  if (std::ranges::find(detected, "clock", &InputReport::Finding::what) != detected.end())
    scenario.places.emplace("orders.clock", "init");
  // The defaults of these keys are only there to keep the meaning of older scenarios.
  if (scenario.places.emplace("control.mode", "init").second)
    scenario.simulation.control.mode = Mode::kPlanned;
  if (scenario.simulation.control.collisions == Collisions::kAvoid &&
      scenario.places.emplace("control.routing", "init").second)
    scenario.simulation.control.routing = Routing::kCongestion;
  if (scenario.layout.type == LayoutType::kFishbone &&
      scenario.places.emplace("layout.station_line", "init").second)
    scenario.layout.station_line = StationLine::kDirect;
  if (loaded.book.orders.front().time && scenario.places.emplace("shifts.clock", "init").second)
    scenario.simulation.shifts.clock = ShiftClock::kTimeOfDay;
  const std::map<std::string, std::string> origins = ask_for_peak(loaded, scenario);
  return {starter_text(std::move(scenario), loaded.report, origins), loaded.report};
}

}  // namespace fishbone
