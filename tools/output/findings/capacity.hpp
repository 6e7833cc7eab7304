#pragma once

#include "tools/output/findings/findings.hpp"

namespace fishbone {

/// Returns the decision of a capacity study, and the reasons for it.
Findings findings_on_search(const StudyResult& study);

}  // namespace fishbone
