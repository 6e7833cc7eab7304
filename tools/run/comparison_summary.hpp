#pragma once

#include <string>
#include <string_view>

#include "tools/run/comparison.hpp"

namespace fishbone {

/// The summary.json of `command`: run, optimize or simulate.
std::string comparison_summary(std::string_view command, const Comparison& comparison,
                               const Scenario& scenario, const InputReport& input);

}  // namespace fishbone
