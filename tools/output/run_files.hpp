#pragma once

#include <filesystem>

#include "tools/experiment/run.hpp"

namespace fishbone {

/// Writes summary.json, floor.json and a folder for each method.
void save_run(const std::filesystem::path& folder, const RunResult& run);

/// Adds each method's trace.csv. A trace can be larger than memory, so no result holds one: the first
/// replication is run again and written as it goes.
void save_traces(const std::filesystem::path& folder, const RunResult& run, const CallOptions& options);

}  // namespace fishbone
