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

/// Finds what refills, batteries, the days of cover and the bins a rack do to the candidate's site. A target
/// for days is held against the first days of its test only. The result means nothing while it adds to
/// `wanted`.
std::vector<Alternative> find_alternatives(Candidate candidate, Candidates& candidates, Assessor& assessor,
                                           std::vector<Trial>& wanted);

}  // namespace fishbone
