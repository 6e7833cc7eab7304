#pragma once

#include <filesystem>

#include "sim/engine/simulation.hpp"
#include "tools/run/run_figures.hpp"

// Each of these starts SimGrid, so it belongs in a worker process.
namespace fishbone {

RunFigures replicate(const Replication& replication, const Progress& progress);

/// Also writes orders.csv, details.json and, if `traced`, trace.csv into `folder`.
RunFigures replicate_in_detail(const Replication& replication, const std::filesystem::path& folder,
                               bool traced, const Progress& progress);

}  // namespace fishbone
