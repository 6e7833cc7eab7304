#pragma once

#include <string>
#include <string_view>

#include "tools/analysis/bottleneck.hpp"

namespace fishbone {

/// The resource's name in results.
std::string_view resource_name(Resource resource);

/// A sentence with the evidence.
std::string bottleneck_text(const Bottleneck& bottleneck);

}  // namespace fishbone
