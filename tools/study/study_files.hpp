#pragma once

#include <filesystem>

#include "tools/study/study_result.hpp"

namespace fishbone {

/// Writes study.csv and summary.json.
void save_study(const std::filesystem::path& folder, const StudyResult& result, const Scenario& scenario,
                const InputReport& input);

}  // namespace fishbone
