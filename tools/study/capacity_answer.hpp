#pragma once

#include "tools/study/capacity_search.hpp"
#include "tools/study/study_result.hpp"

namespace fishbone {

/// What a finished search found, and why, in plain sentences. `point` is the chosen candidate's in the
/// result.
CapacityAnswer answer_of(const CapacitySearch& search, std::size_t point);

}  // namespace fishbone
