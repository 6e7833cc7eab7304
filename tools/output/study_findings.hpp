#pragma once

#include <string>
#include <vector>

#include "tools/experiment/study_result.hpp"

// What a study's figures say, in sentences for both the terminal and the page.
namespace fishbone {

/// The entry of the answer's method at the answer's point.
const StudyEntry& chosen_entry(const CapacityAnswer& answer, const StudyResult& study);

/// What a capacity search found, and why.
std::vector<std::string> answer_text(const CapacityAnswer& answer, const StudyResult& study);

/// What limits the answer, with the evidence.
std::string limit_text(const CapacityAnswer& answer);

/// Which entry of a sweep sustains most, and whether it is clearly ahead.
std::vector<std::string> leader_text(const SweepLeader& leader, const StudyResult& study);

}  // namespace fishbone
