#pragma once

#include <optional>
#include <vector>

#include "tools/experiment/study/assessor.hpp"
#include "tools/experiment/study/candidates.hpp"

namespace fishbone {

/// Finds how a search's answer changes if its inputs are off. `runs` are the replications that showed the
/// candidate to meet the target. As with an Assessor, it returns nothing while it adds to `wanted`.
std::optional<Sensitivity> find_sensitivity(Candidate candidate, Replications runs, Candidates& candidates,
                                            Assessor& assessor, std::vector<Trial>& wanted);

}  // namespace fishbone
