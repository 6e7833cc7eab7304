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

/// The sentences of answer_text() after the first. `with_limit` says whether limit_text() is among them.
std::vector<std::string> reasons_for(const CapacityAnswer& answer, const StudyResult& study, bool with_limit);

/// "coi with fleet.agvs=8"
std::string place_in_words(SweepLeader::Place place, const StudyResult& study);

/// What limits the answer, with the evidence.
std::string limit_text(const CapacityAnswer& answer);

/// Which entry of a sweep sustains most, and whether it is clearly ahead.
std::vector<std::string> leader_text(const SweepLeader& leader, const StudyResult& study);

}  // namespace fishbone
