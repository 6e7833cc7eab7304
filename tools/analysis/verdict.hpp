#pragma once

#include <cstddef>
#include <optional>

#include "tools/analysis/replications.hpp"

namespace fishbone {

/// What a fleet must achieve. If both are stated, the first is only the demand under which the second must
/// hold.
struct Target {
  std::optional<double> orders_per_hour;
  std::optional<double> cycle_time_p95_s;
};

/// kClose means that the interval still straddles the target after the most replications allowed.
enum class Verdict { kMeets, kMisses, kClose };

struct Decision {
  /// This is empty while more replications are needed.
  std::optional<Verdict> verdict;
  /// This is how many replications the verdict rests on or, without a verdict, how many are needed in all.
  std::size_t replications = 0;
};

/// Decides whether a fleet meets the target, from as few replications as will do: one if it misses by far,
/// else the usual number, doubled for as long as the 95% interval straddles the target.
class StoppingRule {
 public:
  StoppingRule(const Target& target, int replications, int max_replications);

  /// Returns the verdict on `runs`, or asks for more of them. Replications beyond those that the verdict
  /// rests on do not change it.
  Decision decide(Replications runs) const;

  /// Returns the measure that the target is about.
  MeasureId measure() const {
    return is_about_cycle_time() ? MeasureId::kCycleTimeP95 : MeasureId::kOrdersPerHour;
  }
  bool is_about_cycle_time() const { return target_.cycle_time_p95_s.has_value(); }
  /// Returns whether `runs` come nearer to the target than `other`.
  bool is_nearer(Replications runs, Replications other) const;

  std::size_t usual_replications() const { return usual_; }
  std::size_t most_replications() const { return most_; }

 private:
  bool misses_by_far(const ReplicationFigures& run) const;
  Verdict verdict_on(Replications runs) const;

  Target target_;
  std::size_t usual_;
  std::size_t most_;
};

}  // namespace fishbone
