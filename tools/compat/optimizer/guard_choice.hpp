#pragma once

#include "optimizer/joint/finalists.hpp"

namespace fishbone {

struct GuardChoice {
  Guards guards;
  std::optional<double> saving;
};

inline GuardChoice choose_guards(const SlottingProblem& problem, const SlottingSettings& settings,
                                 std::uint64_t seed, int threads, const Progress& progress) {
  const SlottingTask task{problem, settings, seed, threads, progress};
  const Splits splits(task);
  const SearchChoice search = choose_search(task, splits);
  if (!search.score) return {search.aim.guards};
  return {search.aim.guards,
          try_simple_methods({problem, settings, seed, threads}, splits, *search.score).saving};
}

inline Guards settle_guards(const SlottingProblem& problem, const SlottingSettings& settings,
                            std::uint64_t seed, int threads, const Progress& progress) {
  return choose_guards(problem, settings, seed, threads, progress).guards;
}

}  // namespace fishbone
