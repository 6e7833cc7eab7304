#pragma once

#include <filesystem>

#include "tools/experiment/study_result.hpp"

namespace fishbone {

/// Writes study.csv and summary.json.
void save_study(const std::filesystem::path& folder, const StudyResult& study);

}  // namespace fishbone
