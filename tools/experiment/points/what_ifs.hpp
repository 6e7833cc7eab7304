#pragma once

#include <optional>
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
  WhatIfs(const StudyPoint& site, std::string method, const PointMaker& maker, TrialRunner& runner);

  /// Returns the results of so many replications, the largest gain first. If trials are lacking, it returns
  /// nothing and adds them to `wanted`.
  std::optional<std::vector<WhatIfResult>> results(std::size_t replications,
                                                   std::vector<Trial>& wanted) const;

 private:
  struct Variant {
    WhatIf what_if;
    double amount;
    StudyPoint point;
  };

  const StudyPoint* site_;
  std::string method_;
  TrialRunner* runner_;
  std::vector<Variant> variants_;
};

}  // namespace fishbone
