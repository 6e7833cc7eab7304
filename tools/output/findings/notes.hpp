#pragma once

#include "tools/output/findings/findings.hpp"

namespace fishbone {

/// These two add what is to be borne in mind beside the figures.
void add_notes(const RunResult& run, Findings& findings);
void add_notes(const StudyResult& study, Findings& findings);

}  // namespace fishbone
