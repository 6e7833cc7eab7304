#pragma once

#include <string>
#include <string_view>

#include "tools/analysis/bottleneck.hpp"

namespace fishbone {

/// The resource's name in results.
std::string_view resource_name(Resource resource);

/// A sentence with the evidence.
std::string bottleneck_text(const Bottleneck& bottleneck);

/// The relief's name in results.
std::string_view relief_name(Relief relief);

/// Such as "one more charger".
std::string relief_in_words(const ReliefTrial& trial);

}  // namespace fishbone
