#pragma once

#include <string>

#include "sim/engine/settings.hpp"
#include "sim/stats/result.hpp"
#include "sim/warehouse/floor.hpp"
#include "tools/run/replay_recorder.hpp"

// The files that floor plans, charts and the animation are drawn from; docs/output.md has their formats.
namespace fishbone {

std::string floor_json_text(const Floor& floor);

std::string details_json_text(const ReplicationResult& result, const LoadSettings& load,
                              ReplayRecorder& replay);

}  // namespace fishbone
