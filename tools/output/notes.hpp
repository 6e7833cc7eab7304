#pragma once

#include <string>
#include <vector>

#include "tools/output/output.hpp"

namespace fishbone {

/// Leaves out those of notes_on() that only say how figures were measured.
std::vector<std::string> cautions_among(std::vector<std::string> notes);

}  // namespace fishbone
