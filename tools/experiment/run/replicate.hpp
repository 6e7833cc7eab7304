#pragma once

#include "tools/experiment/run/isolated.hpp"

namespace fishbone {

/// Says whether a replication is one of several, which give intervals, or stands alone and so must be more
/// precise.
enum class Company { kAlone, kOneOfSeveral };

inline Company company_among(std::size_t replications) {
  return replications > 1 ? Company::kOneOfSeveral : Company::kAlone;
}

/// Replays the site's orders, measures its sustained rates and, among several, does so again on other orders.
/// It also fills `details` unless that is null.
ReplicationFigures replicate(const SlottedSite& site, std::uint64_t number, Company company,
                             const Progress& progress, ReplicationDetails* details = nullptr);

/// Measures the sustained rates alone, as one of several replications.
ReplicationFigures replicate_at_full_load(const SlottedSite& site, std::uint64_t number,
                                          const Progress& progress);

}  // namespace fishbone
