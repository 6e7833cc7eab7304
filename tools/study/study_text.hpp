#pragma once

#include <string>

#include "tools/study/study_result.hpp"

namespace fishbone {

/// The table and sentences that a study ends with.
std::string study_text(const StudyResult& result, const Scenario& scenario);

}  // namespace fishbone
