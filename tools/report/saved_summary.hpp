#pragma once

#include "tools/report/saved_json.hpp"

namespace fishbone {

/// summary.json of a run or a study, checked to hold all that the page reads, less the single replications.
SavedJson read_summary(const std::filesystem::path& folder);

}  // namespace fishbone
