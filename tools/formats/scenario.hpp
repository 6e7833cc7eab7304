#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "optimizer/settings.hpp"
#include "sim/engine/settings.hpp"
#include "sim/warehouse/layout.hpp"

namespace fishbone {

struct Scenario {
  std::string name;
  std::uint64_t seed = 1;
  LayoutSettings layout;
  // OrderSettings orders; StudySettings study; the SKU table
  SlottingSettings slotting;
  /// The sections racks, fleet, control, load, picking, shifts, battery, stock and breakdowns.
  SimulationSettings simulation;
  int replications = 5;
};

/// Reads a scenario and applies `overrides`, each "key.path=YAML_VALUE". Throws InputError.
Scenario load_scenario(const std::filesystem::path& file, const std::vector<std::string>& overrides);

/// The scenario in its own key names, with every default filled in.
nlohmann::ordered_json scenario_json(const Scenario& scenario);

}  // namespace fishbone
