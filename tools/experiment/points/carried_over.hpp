#pragma once

#include "sim/warehouse/floor.hpp"
#include "sim/warehouse/slotting.hpp"

namespace fishbone {

/// Returns the slotting on another floor. Throws RunError if that has too few slots. A rack stays where it
/// stood if there is still a slot, and otherwise takes the nearest that is free.
Slotting carried_over(Slotting slotting, const Floor& from, const Floor& to);

}  // namespace fishbone
