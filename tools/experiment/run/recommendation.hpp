#pragma once

#include "tools/experiment/run.hpp"

namespace fishbone {

/// Chooses among the methods of a run whose comparisons are complete. A clearly higher sustained rate comes
/// first, and then less travel.
Recommendation recommend(const RunResult& run);

}  // namespace fishbone
