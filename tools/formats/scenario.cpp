#include "tools/formats/scenario.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/formats/decoded_text.hpp"
#include "tools/formats/file_patterns.hpp"
#include "tools/formats/limits.hpp"
#include "tools/formats/written_settings.hpp"

namespace fishbone {
namespace {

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

void load_map(Scenario& scenario) {
  if (scenario.layout.type != LayoutType::kMap) return;
  if (scenario.map_file.empty())
    throw SettingError("layout.type", "a map layout needs its file in layout.map");
  scenario.layout.map_name = scenario.map_file.string();
  try {
    scenario.layout.map_text = read_text_file(scenario.map_file, limits::kMapBytes, "a map");
  } catch (const InputError& error) {
    throw SettingError("layout.map", error.what());
  }
}

}  // namespace

Scenario parse_scenario(std::string_view text, const std::filesystem::path& file,
                        const std::vector<std::string>& overrides) {
  Scenario scenario;
  scenario.file = file;
  const KeyTable keys(scenario);
  WrittenSettings written(keys);
  written.add("", parse_yaml(text, file.string()));
  for (const std::string& setting : overrides) written.override_with(setting);
  written.read_values();
  scenario.places = written.places();
  resolve_paths(keys, written, file.parent_path());
  apply_implied_settings(keys, scenario);
  try {
    check_order_source(scenario);
    load_map(scenario);
  } catch (const SettingError& error) {
    throw locate(scenario, error);
  }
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
  return InputError{
      fmt::format("{}: {}", key.empty() ? scenario.file.string() : scenario.places.at(key), error.what())};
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
    try {
      std::ranges::move(expand_patterns(patterns, key.path), std::back_inserter(files));
    } catch (const SettingError& error) {
      throw locate(scenario, error);
    }
  }
  return files;
}

}  // namespace fishbone
