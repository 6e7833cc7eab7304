#pragma once

#include <map>
#include <string>

namespace fishbone {

/// Maps each mark of a user's grid to the one that Fishbone's own maps have for it, such as 'R' for a slot.
using MapLegend = std::map<std::string, char>;

}  // namespace fishbone
