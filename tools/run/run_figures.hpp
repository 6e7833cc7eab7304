#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sim/engine/settings.hpp"
#include "sim/stats/result.hpp"
#include "tools/run/estimate.hpp"

namespace fishbone {

/// What is kept of every replication.
struct RunFigures {
  std::vector<Measure> measures;
  bool overloaded = false;
  std::vector<std::string> warnings;
  double cpu_s = 0;

  /// Throws std::out_of_range if there is no such measure.
  std::optional<double> value(std::string_view measure) const;
};

/// The replications of one slotting under one set of settings, by number from 0.
using Runs = std::span<const RunFigures>;

/// Over the replications that have a value; none if none has.
std::optional<Estimate> estimate_of(Runs runs, std::string_view measure);
/// 0 where no replication has a value.
double mean_of(Runs runs, std::string_view measure);
/// `runs` less `baseline`, over the replications in which both have a value.
std::optional<Estimate> paired_difference(Runs runs, Runs baseline, std::string_view measure);

/// Whether orders piled up in at least half of the replications.
bool mostly_overloaded(Runs runs);
/// Whether orders were always waiting. Throughput is then the capacity, and cycle times mean nothing.
bool is_saturated(Runs runs, const LoadSettings& load);

}  // namespace fishbone
