#pragma once

#include <span>
#include <string>
#include <vector>

#include "tools/experiment/run.hpp"
#include "tools/experiment/study_result.hpp"
#include "tools/output/result_json.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {

/// What a reader needs first. The terminal prints it, and the report opens with it, in the same words.
struct Headline {
  /// One sentence that says what to do, and how sure that is.
  std::string decision;
  std::vector<TextTable> tables;
  /// What limits the site, and how firm the decision is.
  std::vector<std::string> reasons;
  /// The notes that could change the decision.
  std::vector<std::string> cautions;
};

/// This ends the title of a table with intervals.
inline constexpr const char* kIntervalKey = " (± 95% interval; n.s. may be chance)";

Headline headline_of(const RunResult& run);
Headline headline_of(const StudyResult& study);

/// Adds the table of what the trials buy, if there are any.
void add_trials_table(Headline& headline, std::span<const ReliefTrial> trials, const std::string& method);

std::string headline_text(const Headline& headline);
Json headline_json(const Headline& headline);

}  // namespace fishbone
