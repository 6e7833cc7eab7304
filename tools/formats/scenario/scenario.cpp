#include "tools/formats/scenario.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/warehouse/map_grid.hpp"
#include "sim/warehouse/map_plan.hpp"
#include "tools/formats/floors/map_file.hpp"
#include "tools/formats/scenario/limits.hpp"
#include "tools/formats/scenario/written_settings.hpp"
#include "tools/formats/tables/decoded_text.hpp"
#include "tools/formats/tables/file_patterns.hpp"

namespace fishbone {
namespace {

/// The place of a value that no file or override states.
constexpr const char* kProgramPlace = "set by the program";

/// Where nothing is found beside the scenario, a path may have been written on Windows, or on the command
/// line with the current folder in mind.
std::filesystem::path resolve_path(const YamlValue& value, const std::filesystem::path& folder) {
  std::string slashed = value.text;
  std::ranges::replace(slashed, '\\', '/');
  std::vector<std::filesystem::path> candidates{folder / value.text, folder / slashed};
  if (value.place == kOverridePlace) candidates.emplace_back(value.text);
  const auto found =
      std::ranges::find_if(candidates, [](const auto& path) { return !matching_files(path).empty(); });
  const std::filesystem::path path =
      std::filesystem::absolute(found == candidates.end() ? candidates[0] : *found);
  // Unlike lexically_normal, this follows a link before it goes up from it.
  std::error_code error;
  const std::filesystem::path parent = std::filesystem::weakly_canonical(path.parent_path(), error);
  return error ? path : parent / path.filename();
}

void resolve_paths(const KeyTable& keys, const WrittenSettings& written,
                   const std::filesystem::path& folder) {
  const auto resolve = [&](YamlValue& value) {
    if (!value.text.empty()) value.text = resolve_path(value, folder).string();
  };
  for (auto [path, value] : written.values()) {
    const Key& key = *keys.find(path);
    if (!key.names_files) continue;
    resolve(value);
    std::ranges::for_each(value.items, resolve);
    key.read(value);
  }
}

/// Defaults that depend on what else is written.
void apply_implied_settings(const KeyTable& keys, Scenario& scenario) {
  const auto is_written = [&](const std::string& path) { return scenario.places.contains(path); };
  if (!is_written("name")) scenario.name = scenario.file.stem().string();
  if (!is_written("layout.type") && !scenario.map_file.empty()) scenario.layout.type = LayoutType::kMap;
  SimulationSettings& simulation = scenario.simulation;
  const bool needs_dates = simulation.service.is_stated() || !simulation.shifts.days.all() ||
                           simulation.load.within_shifts || scenario.orders.columns.names_due();
  if (!is_written("shifts.clock") && needs_dates) simulation.shifts.clock = ShiftClock::kTimeOfDay;
  if (!is_written("stock.enabled") && names_a_column(scenario.slotting_columns.quantity))
    simulation.stock.enabled = true;
  for (const Key& key : keys.keys()) {
    if (key.path.ends_with(".enabled") && !is_written(key.path) && is_written(section_of(key.path))) {
      key.read(YamlValue::plain("true"));
    }
  }
}

void check_order_source(const Scenario& scenario) {
  const std::vector<std::filesystem::path>& files = scenario.orders.files;
  const bool generates = scenario.places.contains("orders.generate");
  if (generates && !files.empty())
    throw SettingError("orders.generate", "give this or orders.file, not both");
  if (!generates && files.empty()) {
    throw SettingError("orders", "there is no source of orders; give orders.file, or orders.generate");
  }
  if (std::ranges::any_of(files, &std::filesystem::path::empty))
    throw SettingError("orders.file", "a path is empty");
}

/// Returns the usual fleet, or as many AGVs as can park on a map that is too small for that.
int unstated_fleet(const Scenario& scenario) {
  const LayoutSettings& layout = scenario.layout;
  const int usual = FleetSettings{}.agvs;
  if (layout.type != LayoutType::kMap || scenario.simulation.control.collisions != Collisions::kAvoid)
    return usual;
  const std::ptrdiff_t slots = layout.map_plan ? std::ssize(layout.map_plan->find(MapPlan::Kind::kSlot))
                                               : std::ranges::count(layout.map_text, MapGrid::kSlot);
  return static_cast<int>(std::clamp<std::ptrdiff_t>(slots - 1, 1, usual));
}

/// A default gives way to a map on which it could not run.
void fit_defaults_to_map(Scenario& scenario) {
  if (!scenario.places.contains("fleet.agvs")) scenario.simulation.fleet.agvs = unstated_fleet(scenario);
  if (!scenario.places.contains("battery.enabled") && !has_chargers(scenario.layout))
    scenario.simulation.battery.enabled = false;
}

/// The scenario that `write` states. Only the map's text is missing from it.
Scenario scenario_from(const std::filesystem::path& file,
                       const std::function<void(WrittenSettings&)>& write) {
  Scenario scenario;
  scenario.file = file;
  const KeyTable keys(scenario);
  WrittenSettings written(keys);
  write(written);
  written.read_values();
  scenario.places = written.places();
  resolve_paths(keys, written, file.parent_path());
  apply_implied_settings(keys, scenario);
  return scenario;
}

/// Each key's value as it would be written, with paths made absolute.
std::map<std::string, YamlValue> values_of(Scenario scenario) {
  const auto make_absolute = [](YamlValue& path) {
    if (!path.text.empty()) path.text = std::filesystem::absolute(path.text).string();
  };
  std::map<std::string, YamlValue> values;
  const KeyTable keys(scenario);
  for (const Key& key : keys.keys()) {
    YamlValue& value = values[key.path] = key.write();
    if (!key.names_files) continue;
    make_absolute(value);
    std::ranges::for_each(value.items, make_absolute);
  }
  return values;
}

void set_place(YamlValue& value, const std::string& place) {
  value.place = place;
  for (YamlValue& item : value.items) set_place(item, place);
}

/// What a user would have written to get `scenario`: first the keys and sections that it has places for, then
/// whatever a program has changed since.
void write_down(const Scenario& scenario, WrittenSettings& written) {
  const std::map<std::string, YamlValue> values = values_of(scenario);
  const auto add = [&](WrittenSettings& settings, const std::string& path, const std::string& place) {
    const bool generates = path == "orders.generate" || is_within(path, "orders.generate");
    if (scenario.orders.files.empty() ? path == "orders.file" : generates) return;
    YamlValue value = values.contains(path) ? values.at(path) : YamlValue{};
    set_place(value, place);
    settings.add(path, value);
  };
  std::map<std::string, std::string> places = scenario.places;
  places.emplace("orders.generate", kProgramPlace);
  const auto add_all = [&](WrittenSettings& settings) {
    for (const auto& [path, place] : places) add(settings, path, place);
  };
  // A key that is added can change what is implied for another, as when it turns its section on.
  for (std::size_t before = 0; std::exchange(before, places.size()) < places.size();) {
    for (const auto& [path, implied] : values_of(scenario_from(scenario.file, add_all))) {
      if (flow_yaml(implied) != flow_yaml(values.at(path))) places.emplace(path, kProgramPlace);
    }
  }
  add_all(written);
}

}  // namespace

Scenario parse_scenario(std::string_view text, const std::filesystem::path& file,
                        const std::vector<std::string>& overrides) {
  Scenario scenario = scenario_from(file, [&](WrittenSettings& written) {
    written.add("", parse_yaml(text, file.string()));
    for (const std::string& setting : overrides) written.override_with(setting);
  });
  with_error_places(scenario, [&] {
    check_order_source(scenario);
    if (scenario.layout.type == LayoutType::kMap)
      read_map_file(scenario.map_file, scenario.map_legend, scenario.layout);
  });
  fit_defaults_to_map(scenario);
  return scenario;
}

Scenario with_overrides(const Scenario& base, const std::vector<std::string>& overrides) {
  Scenario scenario = scenario_from(base.file, [&](WrittenSettings& written) {
    Scenario stated = base;
    if (int& agvs = stated.simulation.fleet.agvs;
        !base.places.contains("fleet.agvs") && agvs == unstated_fleet(base))
      agvs = FleetSettings{}.agvs;
    if (!base.places.contains("battery.enabled") && base.places.contains("battery") &&
        !has_chargers(base.layout))
      stated.simulation.battery.enabled = true;
    write_down(stated, written);
    for (const std::string& setting : overrides) written.override_with(setting);
  });
  with_error_places(scenario, [&] {
    check_order_source(scenario);
    if (scenario.layout.type != LayoutType::kMap) return;
    const bool has_its_text =
        scenario.map_file.empty() ? base.map_file.empty() : scenario.map_file == base.layout.map_name;
    const bool has_its_legend =
        scenario.map_file.empty() ||
        (scenario.map_legend == base.map_legend && (base.layout.map_plan || base.map_legend.empty()));
    if (!has_its_text || !has_its_legend || (base.layout.map_text.empty() && !base.layout.map_plan)) {
      return read_map_file(scenario.map_file, scenario.map_legend, scenario.layout);
    }
    scenario.layout.map_name = base.layout.map_name;
    scenario.layout.map_text = base.layout.map_text;
    scenario.layout.map_plan = base.layout.map_plan;
  });
  fit_defaults_to_map(scenario);
  return scenario;
}

Scenario load_scenario(const std::filesystem::path& file, const std::vector<std::string>& overrides) {
  const std::string extension = file.extension().string();
  if (extension == ".csv" || extension == ".tsv" || extension == ".xlsx" || extension == ".gz") {
    throw InputError(fmt::format(
        "{0}: this is not a scenario; `fishbone init {0}` writes one for an order file", file.string()));
  }
  return parse_scenario(read_text_file(file, limits::kScenarioBytes, "a scenario"), file, overrides);
}

InputError locate(const Scenario& scenario, const SettingError& error) {
  std::string key = error.key();
  while (!key.empty() && !scenario.places.contains(key)) key = section_of(key);
  const std::string place = key.empty() ? scenario.file.string() : scenario.places.at(key);
  return InputError{place.empty() ? error.what() : fmt::format("{}: {}", place, error.what())};
}

std::vector<std::filesystem::path> input_files(const Scenario& scenario) {
  std::vector<std::filesystem::path> files;
  Scenario bound = scenario;
  if (bound.layout.type != LayoutType::kMap) bound.map_file.clear();
  const KeyTable keys(bound);
  for (const Key& key : keys.keys()) {
    if (!key.names_files) continue;
    const YamlValue value = key.write();
    std::vector<std::filesystem::path> patterns;
    if (!value.text.empty()) patterns.emplace_back(value.text);
    for (const YamlValue& item : value.items) patterns.emplace_back(item.text);
    std::ranges::move(with_error_places(scenario, [&] { return expand_patterns(patterns, key.path); }),
                      std::back_inserter(files));
  }
  return files;
}

}  // namespace fishbone
