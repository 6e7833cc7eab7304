#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tools/experiment/points/inputs.hpp"
#include "tools/experiment/run.hpp"

namespace fishbone {

/// The names of the slottings that a scenario compares.
std::vector<std::string> slotting_names(const SlottingSettings& settings);

/// Which of `names` the others are compared with: today's slotting, or else coi, or else the first.
std::size_t baseline_among(const std::vector<std::string>& names);

/// Throws SettingError if `settings` names a method that `methods` lacks.
void require_methods(const SlottingSettings& settings, const MethodRegistry& methods);

/// Returns whether the slotting of that name depends on the site's fleet, equipment and policies.
bool is_fitted_to_site(std::string_view name, const SlottingSettings& settings);

/// For travel and moves, a slotting is made for the mode's default policies, so that policies are compared on
/// the same one. All the arguments must outlive the result.
SlottingProblem slotting_problem(const Catalogue& catalogue, std::span<const Order> history,
                                 const Distances& distances, const Scenario& scenario,
                                 const PolicyRegistry& policies);

/// `name` is that of a method, or of a slotting that comes from the file in `inputs`.
Slotted make_slotting(std::string_view name, const SlottingTask& task, const Inputs& inputs,
                      const MethodRegistry& methods);

}  // namespace fishbone
