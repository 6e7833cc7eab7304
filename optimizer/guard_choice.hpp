#pragma once

#include <cstdint>

#include "optimizer/problem.hpp"
#include "optimizer/settings.hpp"
#include "sim/warehouse/progress.hpp"

namespace fishbone {

/// Returns the guards as stated, or else chooses them on a split inside the history. It then takes the
/// half-life that best forecasts the newest part from the older, and the variations of the usual guards that
/// win in short searches.
Guards settle_guards(const SlottingProblem& problem, const SlottingSettings& settings, std::uint64_t seed,
                     int threads, const Progress& progress);

}  // namespace fishbone
