#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "optimizer/optimize.hpp"
#include "optimizer/reslot.hpp"
#include "tools/run/inputs.hpp"

namespace fishbone {

/// Beside the optimizer's methods: a slotting file as `simulate` is given it, the one under
/// `slotting.current`, and that one after re-slotting.
inline constexpr std::string_view kGivenMethod = "given";
inline constexpr std::string_view kCurrentMethod = "current";
inline constexpr std::string_view kReslottedMethod = "reslotted";

/// The slottings that a scenario compares.
std::vector<std::string> methods_of(const Scenario& scenario);

/// Which of `methods` the others are compared with: today's slotting, or else coi, or else the first.
std::size_t baseline_among(const std::vector<std::string>& methods);

struct Slotted : Optimized {
  /// Of `reslotted`.
  std::optional<Reslotted> work_list;
};

Slotted make_slotting(std::string_view method, const Scenario& scenario, const Inputs& inputs,
                      const Distances& distances, int threads, const Progress& progress);

}  // namespace fishbone
