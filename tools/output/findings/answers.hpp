#pragma once

#include <string>

#include "tools/experiment/study_result.hpp"
#include "tools/output/wording.hpp"

// Which parts of a study its headline is about. The findings and the tables must agree on that.
namespace fishbone {

/// A sweep's table has no more points than this.
inline constexpr std::size_t kMostPointsShown = 60;

/// Returns a text such as "12 AGVs and 4 stations", with the chargers if the search chose them.
inline std::string candidate_in_words(Candidate candidate) {
  if (candidate.chargers == 0) return equipment_in_words(candidate.agvs, candidate.stations);
  return listed({counted(candidate.agvs, "AGV"), counted(candidate.stations, "station"),
                 counted(candidate.chargers, "charger")});
}

/// Returns a text such as "coi", or "coi at picking.line_s=12".
inline std::string method_and_place(const CapacityAnswer& answer) {
  return answer.values.empty() ? answer.method : answer.method + " at " + describe_values(answer.values);
}

}  // namespace fishbone
