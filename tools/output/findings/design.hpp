#pragma once

#include "tools/experiment/study_result.hpp"
#include "tools/output/findings/finding.hpp"

namespace fishbone {

/// Says how the design of a study with `choose` was chosen, which choices made no difference, and which were
/// taken to cost nothing.
void explain_design(const StudyResult& study, Findings& findings);

}  // namespace fishbone
