#pragma once

#include <string>

#include "sim/warehouse/progress.hpp"
#include "tools/experiment/options.hpp"

namespace fishbone {

/// Announces a stage of a call, and returns what to tell its progress to. Both throw Cancelled once a stop
/// has been requested. `options` must outlive the result.
Progress begin_stage(const CallOptions& options, const std::string& name);

}  // namespace fishbone
