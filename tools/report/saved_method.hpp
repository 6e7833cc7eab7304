#pragma once

#include "tools/report/saved_json.hpp"

namespace fishbone {

/// A method's folder as the page's MethodDetails (web/results.d.ts). Throws InputError.
SavedJson read_method(const std::filesystem::path& folder, const std::string& name, bool simulated,
                      std::size_t slots);

/// Cuts the method's replay to the first half of its time.
void halve_replay(SavedJson& method);

}  // namespace fishbone
