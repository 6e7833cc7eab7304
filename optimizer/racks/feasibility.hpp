#pragma once

#include <optional>
#include <string>

#include "optimizer/problem.hpp"

namespace fishbone {

/// Says which rule of the problem a slotting breaks, if any. Each rack must have a slot of its own and no
/// more filled bins than it has. Each SKU must be whole on at least one rack, which stands in the SKU's
/// pinned slot if it has one.
std::optional<std::string> find_broken_rule(const Slotting& slotting, const SlottingProblem& problem);

}  // namespace fishbone
