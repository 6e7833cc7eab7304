#pragma once

#include <cstdint>

#include "optimizer/problem.hpp"
#include "optimizer/settings.hpp"
#include "sim/warehouse/progress.hpp"

namespace fishbone {

/// The guards as stated, or else as chosen: short searches on the older part of the history, one for each
/// variation of the usual guards, are scored on the newest part.
Guards settle_guards(const SlottingProblem& problem, const SlottingSettings& settings, std::uint64_t seed,
                     int threads, const Progress& progress);

}  // namespace fishbone
