#pragma once

#include <string>
#include <vector>

#include "tools/experiment/run.hpp"

namespace fishbone {

/// How one method compares with another, and whether that is significant, in plain sentences.
std::vector<std::string> findings_on(const Comparison& comparison, const RunResult& run);

}  // namespace fishbone
