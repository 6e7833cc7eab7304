#pragma once

#include "tools/experiment/replay/isolated.hpp"

namespace fishbone {

/// Replays the site's orders and measures its sustained rates. One of several replications does so again on
/// other orders, for the intervals; one that `is_alone` measures more precisely instead. It also fills
/// `details` unless that is null.
ReplicationFigures replicate(const SlottedSite& site, std::uint64_t number, bool is_alone,
                             const Progress& progress, ReplicationDetails* details = nullptr);

/// Measures the sustained rates alone, as one of several replications.
ReplicationFigures replicate_at_full_load(const SlottedSite& site, std::uint64_t number,
                                          const Progress& progress);

}  // namespace fishbone
