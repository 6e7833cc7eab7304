#pragma once

#include "sim/traffic/fleet.hpp"
#include "sim/warehouse/floor.hpp"

namespace fishbone {

/// Returns whether every rack stops at this place of a bay: the bay turns there, or a short cut joins it.
bool is_corner(const Floor& floor, const Station& station, std::size_t place);

/// Returns how long after a rack the next may arrive at an entry, and be sure that the first does not hold it
/// up at a corner of the queue. It is 0 for a straight queue.
Seconds least_headway(const Floor& floor, const Station& station, std::size_t entry,
                      const FleetSettings& loaded);

}  // namespace fishbone
