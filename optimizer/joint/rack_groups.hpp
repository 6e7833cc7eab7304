#pragma once

#include <cstddef>
#include <vector>

#include "optimizer/objective/waves.hpp"
#include "sim/warehouse/random.hpp"
#include "sim/warehouse/slotting.hpp"

namespace fishbone {

using RackGroups = std::vector<std::vector<RackId>>;

/// Cuts `racks` into runs of about equal length, at most `most` each.
RackGroups cut_into_groups(const std::vector<RackId>& racks, std::size_t most);

/// Returns all racks in a random order, in which racks that the same waves need tend to be close together.
std::vector<RackId> related_racks_together(const Slotting& slotting, const Waves& waves, std::size_t reach,
                                           Random& random);

/// Returns all racks by rising `use`, each displaced at random by up to `reach` places.
std::vector<RackId> like_racks_together(const IdVector<RackId, double>& use, std::size_t reach,
                                        Random& random);

}  // namespace fishbone
