#pragma once

#include <string>
#include <vector>

#include "tests/support/world.hpp"

namespace fishbone {

/// Judges a run from its trace, sharing no code with the engine: motion is possible, squares of the AGVs'
/// and racks' size never overlap, racks are where they are lifted, each line of a finished order is picked
/// once at its station while the order is open, orders keep to the window and the stations' places, stock
/// never runs below zero, and the totals match. Returns the first fault, or "".
std::string find_fault(const World& world, const std::vector<TraceRow>& trace,
                       const ReplicationResult& result);

}  // namespace fishbone
