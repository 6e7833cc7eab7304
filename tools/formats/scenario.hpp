#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "optimizer/settings.hpp"
#include "sim/engine/settings.hpp"
#include "sim/warehouse/error.hpp"
#include "sim/warehouse/layout.hpp"
#include "tools/formats/input_settings.hpp"
#include "tools/formats/map_legend.hpp"
#include "tools/formats/study_settings.hpp"

namespace fishbone {

struct Scenario {
  /// If the scenario states no name, this is the name of its file without the extension.
  std::string name;
  std::uint64_t seed = 1;
  LayoutSettings layout;
  /// This is the absolute path of `layout.map`. For a `map` layout, the file's text is in `layout`.
  std::filesystem::path map_file;
  OrderSettings orders;
  SkuTableSettings skus;
  SlottingSettings slotting;
  /// This holds the sections racks, fleet, control, load, picking, shifts, battery, stock and breakdowns.
  SimulationSettings simulation;
  int replications = 5;
  StudySettings study;

  /// This is the scenario file as the user named it.
  std::filesystem::path file;
  /// This maps each key and section that the user wrote to where it was written: "FILE:LINE" or "--set".
  std::map<std::string, std::string> places;
  /// This is `layout.legend`, by which the map's file was read.
  MapLegend map_legend;
  /// If this is true, runs and capacity searches also try changes to the site that they recommend.
  bool what_ifs = true;
  /// This is `slotting.columns`.
  SlottingColumns slotting_columns;

  BinSettings bins() const { return {simulation.racks.bin_volume_l, simulation.stock.units_per_bin}; }
};

/// Reads a scenario and applies `overrides` in order, each "key.path=YAML_VALUE". An override replaces the
/// key or the whole section it names; `null` restores the default. Opens no other file but the map. Throws
/// InputError.
Scenario load_scenario(const std::filesystem::path& file, const std::vector<std::string>& overrides = {});

/// Works like load_scenario, but reads `text` in place of what `file` holds.
Scenario parse_scenario(std::string_view text, const std::filesystem::path& file,
                        const std::vector<std::string>& overrides = {});

/// Returns a copy of `base` with `overrides` applied as load_scenario applies them. It keeps what a program
/// has set in `base`, and does not read the scenario's file again. Throws InputError if any value is not
/// allowed.
Scenario with_overrides(const Scenario& base, const std::vector<std::string>& overrides);

/// Returns `error` with a place in front of its message. That is where its key, or else the nearest section
/// around the key, was written.
InputError locate(const Scenario& scenario, const SettingError& error);

/// Returns what `work` returns. If it throws a SettingError, that is thrown on as locate() gives it.
template <class Work>
auto with_error_places(const Scenario& scenario, const Work& work) {
  try {
    return work();
  } catch (const SettingError& error) {
    throw locate(scenario, error);
  }
}

/// Returns every file whose content the results depend on, except the scenario itself, with globs expanded.
/// Throws InputError if one is missing.
std::vector<std::filesystem::path> input_files(const Scenario& scenario);

/// Returns the scenario under its own key names, with every default filled in and with absolute paths. The
/// result loads as a scenario.
nlohmann::ordered_json scenario_json(const Scenario& scenario);

/// Returns the JSON Schema of scenario files, for editors.
nlohmann::ordered_json scenario_schema();

}  // namespace fishbone
