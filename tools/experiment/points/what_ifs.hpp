#pragma once

#include <vector>

#include "tools/analysis/bottleneck.hpp"
#include "tools/experiment/points/trial_runner.hpp"

namespace fishbone {

/// What-ifs change a resource by about this share.
inline constexpr double kTenth = 0.1;

void scale_pick_times(Scenario& scenario, double factor);

/// Measures what a little more of each resource adds to the sustained rate of a site under one method. The
/// slotting and the random numbers stay the same, so that only the resource differs. What does not fit is
/// left out.
class WhatIfs {
 public:
  /// `site` and `runner` must outlive this.
  WhatIfs(const StudyPoint& site, std::string method, std::size_t replications, PointMaker& maker,
          TrialRunner& runner);

  /// Returns the trials that are yet to be run.
  std::vector<Trial> wanted() const;
  /// Once none is, this returns the results, the largest gain first.
  std::vector<WhatIfResult> results() const;

 private:
  struct Variant {
    WhatIf what_if;
    double amount;
    StudyPoint point;
  };

  std::vector<Trial> trials_at(const StudyPoint& point) const;

  const StudyPoint* site_;
  std::string method_;
  std::size_t replications_;
  TrialRunner* runner_;
  std::vector<Variant> variants_;
};

}  // namespace fishbone
