#pragma once

#include <string>
#include <vector>

#include "tools/formats/scenario.hpp"

namespace fishbone {

/// A sentence for each key that the user changed from its default but another setting leaves without effect.
/// Unsaid, a sweep over such a key would look like proof that it makes no difference. A default that had to
/// give way is named too.
std::vector<std::string> idle_key_notes(const Scenario& scenario, bool is_slotting_given = false);

/// Returns the keys that those sentences call without effect.
std::vector<std::string> idle_keys(const Scenario& scenario);

}  // namespace fishbone
