#pragma once

#include <string>
#include <vector>

#include "tools/experiment/study_result.hpp"

// Which parts of a study its headline is about. The findings and the tables must agree on that.
namespace fishbone {

/// A sweep's table has no more points than this.
inline constexpr std::size_t kMostPointsShown = 60;

/// Returns the entry of the answer's method at the answer's point.
const StudyEntry& chosen_entry(const CapacityAnswer& answer, const StudyResult& study);

/// Returns the best answer at each swept point, the best of those first.
std::vector<const CapacityAnswer*> leading_answers(const StudyResult& study);

/// Returns a text such as "coi", or "coi at picking.line_s=12".
std::string method_and_place(const CapacityAnswer& answer);

}  // namespace fishbone
