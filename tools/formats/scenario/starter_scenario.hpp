#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tools/formats/input_report.hpp"

namespace fishbone {

struct StarterScenario {
  /// Commented YAML.
  std::string text;
  InputReport report;
};

/// What `fishbone init` writes to `scenario_file` for order files or globs. It reads the orders, with
/// `overrides` as for load_scenario, and keeps the overrides in the text. Writes nothing. Throws InputError.
StarterScenario starter_scenario(const std::vector<std::filesystem::path>& orders,
                                 const std::filesystem::path& scenario_file,
                                 const std::vector<std::string>& overrides = {});

}  // namespace fishbone
