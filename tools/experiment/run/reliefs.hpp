#pragma once

#include <functional>
#include <vector>

#include "tools/analysis/bottleneck.hpp"
#include "tools/formats/scenario.hpp"

namespace fishbone {

/// What-ifs change a resource by about this share.
inline constexpr double kTenth = 0.1;

/// A relief, and how to apply it to a scenario.
struct ReliefPlan {
  Relief relief;
  double amount;
  std::function<void(Scenario&)> change;
};

/// Returns all the reliefs that can be applied to a site.
std::vector<ReliefPlan> relief_plans(Scenario base, const Floor& floor);
/// Returns those that a site would buy next: more AGVs, stations and chargers.
std::vector<ReliefPlan> purchase_plans(const Scenario& base, const Floor& floor);

/// Adds what a relief bought in `runs`, against `base`, to `trials`, which have the largest gain first. It
/// adds nothing if the runs have no sustained rate.
void add_trial(const ReliefPlan& plan, Replications runs, Replications base,
               std::vector<ReliefTrial>& trials);

void scale_pick_times(Scenario& scenario, double factor);

}  // namespace fishbone
