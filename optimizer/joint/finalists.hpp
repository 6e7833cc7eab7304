#pragma once

#include <optional>

#include "optimizer/joint/search.hpp"
#include "optimizer/joint/splits.hpp"

// Every choice here goes by one rule, in every mode: fit on the splits, and take what scores best there.
namespace fishbone {

/// The search gains from its full work, so a rival must lead by this share to take its place.
inline constexpr double kLeadToWin = 0.005;

/// A method on trial does this share of its usual work.
inline constexpr double kTrialWork = 0.1;

/// Returns an aim that suits most sites, for a search without trials.
SearchAim usual_aim(const SlottingSettings& settings);

struct SearchChoice {
  SearchAim aim;
  /// These are the aim's score and its slotting on the newest split. Both are empty if nothing was tried.
  std::optional<Score> score;
  Slotting on_newest_split;
};

/// Takes the guards that are stated, and chooses any others and the weights for the rate, one at a time.
SearchChoice choose_search(const SlottingTask& task, const Splits& splits);

struct SimpleChoice {
  /// This is the best of the simple methods, if it beats the search.
  std::optional<Method> method;
  /// The winner saves this share of `coi`'s cost. It is empty unless all guards were chosen on unseen orders.
  std::optional<double> saving;
};

/// Sets `coi`, `ts_sc`, `by_code`, `abc` and `random` against a search with that score.
SimpleChoice try_simple_methods(const SlottingTask& task, const Splits& splits, Score of_search);

}  // namespace fishbone
