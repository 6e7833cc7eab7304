#pragma once

#include <filesystem>

#include "tools/experiment/study_result.hpp"

namespace fishbone {

/// Writes the design of a capacity study as a scenario that `fishbone run` takes, and its slotting beside it.
void save_design(const std::filesystem::path& folder, const StudyResult& study);

}  // namespace fishbone
