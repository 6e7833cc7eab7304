#pragma once

#include "tools/experiment/run.hpp"
#include "tools/experiment/study_result.hpp"
#include "tools/output/findings/finding.hpp"

// Every sentence about a result is worded in this folder, beside the condition on which it is said. The
// terminal, summary.json and the page only choose among them by weight.
namespace fishbone {

/// These two return one decision, then the reasons for it, and then the notes.
Findings findings_on(const RunResult& run);
Findings findings_on(const StudyResult& study);

/// Says how one method compares with another, and whether that is significant.
Findings findings_on(const Comparison& comparison, const RunResult& run);
/// Says what a capacity search found for one method, and why.
Findings findings_on(const CapacityAnswer& answer, const StudyResult& study);
/// Says which entry of a sweep sustains most, and by how much.
Findings findings_on(const SweepLeader& leader, const StudyResult& study);

}  // namespace fishbone
