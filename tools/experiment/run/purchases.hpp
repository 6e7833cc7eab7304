#pragma once

#include "tools/experiment/run.hpp"
#include "tools/experiment/run/isolated.hpp"

namespace fishbone {

/// Measures what more AGVs, stations and chargers add to the sustained rate of a site, on common random
/// numbers. What does not fit is left out. `racks` is the number that the site's floor was sized for.
std::vector<ReliefTrial> try_purchases(const Scenario& scenario, const SlottedSite& site, std::size_t racks,
                                       const CallOptions& options);

/// Returns the slotting on another floor, which must have a slot for each rack. A rack stays where it stood
/// if there is still a slot, and otherwise takes the nearest that is free.
Slotting carried_over(Slotting slotting, const Floor& from, const Floor& to);

}  // namespace fishbone
