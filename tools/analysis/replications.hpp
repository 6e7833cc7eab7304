#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/engine/settings.hpp"
#include "sim/stats/measures.hpp"
#include "tools/analysis/estimate.hpp"
#include "tools/analysis/steady_state.hpp"

namespace fishbone {

/// Says which orders a sustained rate was measured on.
enum class SteadyOrders { kReplayed, kGenerated, kResampled };

/// What is kept of every replication.
struct ReplicationFigures {
  MeasureValues values;
  /// These come from another list of orders from the same source, and give the intervals their width. A lone
  /// replication has none. Nor has a measure whose values are on other orders in each replication anyway.
  MeasureValues on_other_orders;
  SteadyState steady;
  SteadyOrders steady_orders = SteadyOrders::kReplayed;
  /// This is true if the load exceeds this replication's sustained rate, over the load's own period.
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

/// Estimates the share of the baseline's total that `runs` save for each line picked. `total` is a measure of
/// that kind.
std::optional<Estimate> measured_saving(Replications runs, Replications baseline, MeasureId total);

/// Returns whether the load exceeds the sustained rate in at least half of the replications.
bool mostly_overloaded(Replications runs);
/// Returns whether orders were always waiting. Throughput is then the capacity, and cycle times mean nothing.
bool is_saturated(Replications runs, Arrivals arrivals);

}  // namespace fishbone
