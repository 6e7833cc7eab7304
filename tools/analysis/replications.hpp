#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/engine/settings.hpp"
#include "sim/stats/measures.hpp"
#include "tools/analysis/estimate.hpp"

namespace fishbone {

/// What is kept of every replication.
struct ReplicationFigures {
  MeasureValues values;
  bool overloaded = false;
  /// These are whole sentences, for the user to read beside the figures.
  std::vector<std::string> warnings;
  double cpu_s = 0;
};

/// The replications of one slotting under one set of settings, by number from 0.
using Replications = std::span<const ReplicationFigures>;
using Estimates = PerMeasure<std::optional<Estimate>>;

/// Estimates a measure from the replications that have a value for it, if any has.
std::optional<Estimate> estimate_of(Replications runs, MeasureId measure);
/// Returns the mean of a measure, or 0 if no replication has a value for it.
double mean_of(Replications runs, MeasureId measure);
/// Estimates a measure in `runs` minus the same in `baseline`, from the replications in which both have a
/// value.
std::optional<Estimate> paired_difference(Replications runs, Replications baseline, MeasureId measure);
/// Returns paired_difference() for every measure.
Estimates paired_differences(Replications runs, Replications baseline);

/// Returns whether orders piled up in at least half of the replications.
bool mostly_overloaded(Replications runs);
/// Returns whether orders were always waiting. Throughput is then the capacity, and cycle times mean nothing.
bool is_saturated(Replications runs, Arrivals arrivals);

}  // namespace fishbone
