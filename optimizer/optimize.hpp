#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "optimizer/problem.hpp"
#include "optimizer/settings.hpp"
#include "sim/warehouse/progress.hpp"

namespace fishbone {

struct ConvergencePoint {
  int iteration = 0;
  Distance current;
  Distance best;
};

struct Optimized {
  Slotting slotting;
  /// This follows the distance on the history during the search. It is empty for a method without a search.
  std::vector<ConvergencePoint> convergence;
  /// These are the guards that `joint` used, whether stated or chosen.
  std::optional<Guards> guards;
  /// If guards were chosen, this is the share of `coi`'s cost that was saved on the splits inside the
  /// history. For the rate, the cost is the time of a line.
  std::optional<double> saving_on_splits;
  /// These are the further weights of a search for the rate.
  std::optional<RateWeights> rate_weights;
  /// If this is set, `joint` found that method better than its own search, and the slotting is that method's.
  std::optional<Method> same_as;
};

/// Returns the method's name in scenarios and results.
std::string_view method_name(Method method);

/// Returns the number of racks that every method may use, which is the least number of slots a floor needs.
/// Throws InputError if a SKU, or the SKUs pinned to one slot, do not fit a rack, or if
/// `racks.count` is too few.
std::size_t racks_needed(const Catalogue& catalogue, const RackSettings& racks);

/// Runs a built-in method. The result depends on the seed but not on the number of threads. No thread
/// outlives the call.
Optimized optimize(Method method, const SlottingProblem& problem, const SlottingSettings& settings,
                   std::uint64_t seed, int threads = 1, const Progress& progress = {});

}  // namespace fishbone
