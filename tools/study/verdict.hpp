#pragma once

#include <cstddef>
#include <optional>

#include "tools/formats/study_settings.hpp"
#include "tools/run/run_figures.hpp"

namespace fishbone {

/// kClose: the interval still straddles the target after the most replications allowed.
enum class Verdict { kMeets, kMisses, kClose };

struct Judgement {
  /// None while more replications are needed.
  std::optional<Verdict> verdict;
  /// How many the verdict rests on, or how many are needed.
  std::size_t replications = 0;
};

/// Decides whether a fleet meets the target, from as few replications as will do: one if it misses by far,
/// else the usual number, doubled for as long as the 95% interval straddles the target.
class Judge {
 public:
  Judge(const CapacitySettings& target, int replications);

  /// Replications beyond those that the verdict rests on do not change it.
  Judgement judge(Runs runs) const;

  /// The measure that the target is about.
  const char* measure() const { return is_about_cycle_time() ? "cycle_time_p95_s" : "orders_per_hour"; }
  bool is_about_cycle_time() const { return target_.cycle_time_p95_s.has_value(); }
  /// Whether `runs` come nearer to the target than `other`.
  bool is_nearer(Runs runs, Runs other) const;

  std::size_t usual_replications() const { return usual_; }
  std::size_t most_replications() const { return most_; }

 private:
  bool misses_by_far(const RunFigures& run) const;
  Verdict verdict_on(Runs runs) const;

  CapacitySettings target_;
  std::size_t usual_;
  std::size_t most_;
};

}  // namespace fishbone
