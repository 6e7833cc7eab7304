#pragma once

#include <vector>

#include "tools/experiment/study_result.hpp"

namespace fishbone {

/// A point with more of a resource, and all else equal, is a trial of that resource. This withdraws each
/// guess at a bottleneck that the next such point refutes.
void withdraw_refuted_guesses(std::vector<PointResult>& points);

}  // namespace fishbone
