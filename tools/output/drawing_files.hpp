#pragma once

#include <string>

#include "tools/experiment/run.hpp"

// The files that floor plans, charts and the animation are drawn from; docs/output.md has their formats.
namespace fishbone {

std::string floor_json_text(const Floor& floor);

std::string details_json_text(const ReplicationDetails& result, const LoadSettings& load, Seconds duration);

}  // namespace fishbone
