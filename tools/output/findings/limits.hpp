#pragma once

#include <string>
#include <string_view>

#include "tools/analysis/bottleneck.hpp"
#include "tools/output/findings/finding.hpp"

namespace fishbone {

/// The resource's name in results.
std::string_view resource_name(Resource resource);

/// Names the limit with its evidence, and says so if that is only a guess.
Finding finding_on(const Bottleneck& bottleneck);

/// The what-if's name in results.
std::string_view what_if_name(WhatIf what_if);

/// Such as "one more charger".
std::string what_if_in_words(const WhatIfResult& trial);

}  // namespace fishbone
