#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "tools/analysis/days.hpp"
#include "tools/analysis/replications.hpp"

namespace fishbone {

/// kClose means that the evidence neither showed that the target is met nor put the fleet on the wrong side
/// of it.
enum class Verdict { kMeets, kMisses, kClose };

struct Decision {
  /// This is empty while more runs are needed.
  std::optional<Verdict> verdict;
  /// This is the number of runs that the verdict rests on, or that are needed for the next look.
  std::size_t runs = 0;
};

/// Decides whether the sustained rate is above a demand, from as few replications as will do. It looks after
/// the usual number, and again after each doubling. The looks share an error rate of 5% on either side
/// (Bonferroni).
class RateTest {
 public:
  RateTest(int replications, int max_replications);

  /// Replications beyond those that the verdict rests on do not change it. One replication can reject a fleet
  /// that misses by far, but never accept one.
  Decision decide(Replications runs, double orders_per_hour) const;

  std::size_t usual_replications() const { return looks_.front(); }

 private:
  std::vector<std::size_t> looks_;
};

/// No number of drawn days can show a share of 1, so that is tested as this share, with no miss allowed.
inline constexpr double kShareForEveryDay = 0.99;

/// Decides whether at least a share of all days meets a target, by Wald's sequential probability ratio test.
/// However often it looks, it accepts a fleet that falls short of the share at most once in twenty times.
class DaysTest {
 public:
  explicit DaysTest(double share);

  /// `runs` are the counts of successive runs. Those beyond the ones that the verdict rests on do not change
  /// it.
  Decision decide(std::span<const DayCount> runs) const;

  /// Returns the number of days that the run of that number is to have. The first are short, since most
  /// fleets fail at once.
  static std::size_t days_in_run(std::size_t number);

 private:
  double share_;
  /// What a day that is met, and one that is missed, add to the log-likelihood ratio.
  double weight_of_met_;
  double weight_of_missed_;
};

}  // namespace fishbone
