#pragma once

#include <string>
#include <vector>

#include "tools/experiment/study_result.hpp"

namespace fishbone {

/// What a capacity search found, and why, in plain sentences.
std::vector<std::string> answer_text(const CapacityAnswer& answer, const StudyResult& study);

}  // namespace fishbone
