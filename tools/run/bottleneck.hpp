#pragma once

#include <string>

#include "sim/engine/settings.hpp"
#include "tools/run/run_figures.hpp"

namespace fishbone {

/// What limits throughput.
struct Bottleneck {
  /// pickers, fleet, aisles, chargers, racks, open_orders or load; docs/output.md has the rules.
  std::string name;
  /// A sentence with the evidence.
  std::string text;
};

Bottleneck find_bottleneck(Runs runs, const SimulationSettings& settings);

}  // namespace fishbone
