#pragma once

#include <optional>
#include <vector>

#include "tools/experiment/study/assessor.hpp"
#include "tools/experiment/study/candidates.hpp"

// Questions about a search's answer. As with an Assessor, each returns nothing while it adds to `wanted`.
namespace fishbone {

/// What each relief that can be applied to the candidate buys on common random numbers, the largest gain
/// first.
std::optional<std::vector<ReliefTrial>> try_reliefs(Candidate candidate, Candidates& candidates,
                                                    Assessor& assessor, std::vector<Trial>& wanted);

/// `runs` are the replications that showed the candidate to meet the target.
std::optional<Firmness> find_firmness(Candidate candidate, Replications runs, Candidates& candidates,
                                      Assessor& assessor, std::vector<Trial>& wanted);

}  // namespace fishbone
