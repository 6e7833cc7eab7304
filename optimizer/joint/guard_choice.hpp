#pragma once

#include <cstdint>
#include <optional>

#include "optimizer/problem.hpp"
#include "optimizer/settings.hpp"
#include "sim/warehouse/progress.hpp"

namespace fishbone {

struct GuardChoice {
  Guards guards;
  /// This is the share of `coi`'s cost that the guards saved on the splits. It is empty if none was chosen.
  std::optional<double> saving;
};

/// Takes the guards that are stated, and chooses any others on rolling splits inside the history: each fits
/// the orders up to some point, and is scored in the site's own mode on those that follow.
GuardChoice choose_guards(const SlottingProblem& problem, const SlottingSettings& settings,
                          std::uint64_t seed, int threads, const Progress& progress);

/// Returns the guards of choose_guards().
Guards settle_guards(const SlottingProblem& problem, const SlottingSettings& settings, std::uint64_t seed,
                     int threads, const Progress& progress);

}  // namespace fishbone
