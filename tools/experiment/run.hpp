#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "optimizer/objective/lower_bound.hpp"
#include "sim/stats/result.hpp"
#include "sim/stats/trace.hpp"
#include "tools/analysis/days.hpp"
#include "tools/analysis/performance.hpp"
#include "tools/analysis/savings.hpp"
#include "tools/analysis/site_size.hpp"
#include "tools/analysis/validation.hpp"
#include "tools/analysis/work_list_curve.hpp"
#include "tools/experiment/errors.hpp"
#include "tools/experiment/options.hpp"
#include "tools/formats/scenario.hpp"

namespace fishbone {

/// A slotting, with what its method has to say of it.
struct Slotted : Optimized {
  /// Only `reslotted` has a work list.
  std::optional<Reslotted> work_list;
};

/// The first replication in detail, for charts and the animation.
struct ReplicationDetails {
  IdVector<OrderId, OrderRecord> orders;
  IdVector<RackId, std::int64_t> rack_visits;
  std::vector<CellUse> cells;
  /// For each station, this holds the share of each successive `station_step` that it worked.
  IdVector<StationId, std::vector<double>> station_use;
  Seconds station_step{};
  /// For each AGV, this holds its trace up to `tracks_until`, and one more row if it is under way then.
  IdVector<AgvId, std::vector<TraceRow>> tracks;
  Seconds tracks_until{};
};

struct MethodResult {
  std::string name;
  Slotted slotted;
  ObjectiveInBlocks history;
  ObjectiveInBlocks holdout;
  std::vector<WorkListPoint> work_list_curve;
  double optimize_cpu_s = 0;
  /// These three are empty if nothing was replayed.
  Performance performance;
  Validation validation;
  ReplicationDetails details;
  /// This predicts the replay in the scenario's own mode. If it is empty, the run's `no_forecast` says why.
  std::optional<Forecast> forecast;
  double forecast_cpu_s = 0;
  /// This is empty without a forecast or a replay.
  std::optional<ForecastGaps> forecast_gaps;
  /// This is the objective on the orders that a replay takes. It is `holdout` or `history`, unless the load
  /// changes those.
  ObjectiveInBlocks replayed;
  SiteSize site;
};

/// One method against another. Both are indexes into the result's methods.
struct Comparison {
  std::size_t method = 0;
  std::size_t baseline = 0;
  /// These are the savings that the replay measured, for each line picked.
  Savings measured;
  /// These are the savings of the objective, which is the paper's model.
  Savings history;
  Savings holdout;
  /// These are the replay's paired differences, method less baseline.
  Estimates simulated;
  /// These are the savings of the objective on the orders that a replay takes.
  Savings replayed;
};

/// The sustained rate of a lone replication is taken to be within this share of the true one.
inline constexpr double kErrorOfOneRun = 0.02;

/// The method that a run recommends, and why.
struct Recommendation {
  enum class Ground {
    /// It sustains clearly more than the baseline.
    kRate,
    /// It needs clearly less travel than the baseline, and no method sustains clearly more than that.
    kTravel,
    /// It is the baseline, and no method is clearly better.
    kNoneBetter,
    /// It needs least travel of those that are about the fastest, but the run gives no interval.
    kNoInterval,
    /// It was made for the rate, and nothing was replayed to compare rates.
    kMadeForRate
  };
  /// These are indexes into the result's methods.
  std::size_t method = 0;
  Ground ground = Ground::kNoneBetter;
  /// These also beat the baseline, and cannot be told from the recommended method.
  std::vector<std::size_t> equals;
};

/// These are for each working hour.
struct PickerLimit {
  double orders_per_hour = 0;
  double lines_per_hour = 0;
};

/// The slottings of one scenario, side by side. It owns all that it refers to.
struct RunResult {
  Scenario scenario;
  /// This is empty unless the run was given a slotting in place of the scenario's methods.
  std::filesystem::path given_slotting;
  InputReport input;
  OrderBook book;
  Floor floor;
  std::vector<MethodResult> methods;
  /// This is the index of the method that savings are stated against.
  std::size_t baseline = 0;
  /// Every pair of methods is compared, and the pairs with the baseline come first.
  std::vector<Comparison> comparisons;
  LowerBound history_bound;
  LowerBound holdout_bound;
  /// This is the reason why the methods have no forecast. It is empty if they have one.
  std::string no_forecast;
  Recommendation recommended;
  /// These say what a little more of each resource buys under the recommended method, the largest gain first.
  std::vector<WhatIfResult> trials;
  /// This is the rate if no picker ever waited, so no slotting can beat it. It is empty if picks take no
  /// time.
  std::optional<PickerLimit> pickers_allow;

  /// Returns how each day on which orders are due went in the method's first replication.
  std::vector<DayOutcome> days_of(const MethodResult& method) const;
  /// Returns whether the replay follows the dates of an order file.
  bool has_dates() const {
    return scenario.simulation.load.arrivals == Arrivals::kTimestamps && input.profile.has_dates;
  }
  bool has_holdout() const { return !book.holdout().empty(); }
  bool was_replayed() const { return !methods.front().performance.replications.empty(); }
  /// Returns whether the forecast is the best that the run has. In tours it is only the paper's model again.
  bool is_by_forecast() const {
    return !was_replayed() && methods.front().forecast && scenario.simulation.control.mode != Mode::kTours;
  }
  /// Returns the method of that name. Throws std::out_of_range if the run had none.
  const MethodResult& method(std::string_view name) const;
  /// Returns what one method saves against another as far as the run can tell: in the replay, or else by the
  /// forecast, or else in the paper's model.
  Savings savings_in(const Comparison& comparison) const;
};

/// Says which part of the work a run does. The defaults are those of `fishbone run`.
struct RunRequest {
  /// Without a replay the run makes slottings and analytical figures only, as `fishbone optimize` does.
  bool replay = true;
  /// If this names a file, that slotting takes the place of the scenario's methods, as in `fishbone
  /// simulate`.
  std::filesystem::path given_slotting;
};

/// Makes the slotting of each of the scenario's methods, replays the orders on each, and compares them. It
/// writes no file and prints nothing.
///
/// Each replication runs in a forked copy of this process, so a process may make any number of calls, one at
/// a time, as long as it does not call simulate() itself. What a policy changes in memory stays in that copy.
/// Throws InputError, RunError or Cancelled.
RunResult run_scenario(const Scenario& scenario, const CallOptions& options = {},
                       const RunRequest& request = {});

}  // namespace fishbone
