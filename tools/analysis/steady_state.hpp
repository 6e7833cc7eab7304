#pragma once

#include <optional>
#include <span>

#include "sim/engine/settings.hpp"
#include "sim/stats/checkpoint.hpp"

namespace fishbone {

/// Where a site's time goes, as shares of the shift time.
struct TimeUse {
  PerActivity<double> agvs;
  double pickers_busy = 0;
  double chargers_taken = 0;
  /// This is the share of AGV time spent in a bay's queue. The rest of Activity::kQueued is spent waiting for
  /// a place.
  double agvs_in_bays = 0;
  /// In planned mode, stations have as many racks due as they can use for this share of the time.
  double stations_supplied = 0;
  double busiest_rack_held = 0;
  double refill_stations_busy = 0;
};

/// Says why a run shows no steady state.
enum class Unsteady { kTooShort, kEnergyDrifts, kStockDrifts, kTooFewFailures, kTooFewOrders };

/// What a run at full load shows once it has settled.
struct SteadyState {
  /// This is for each working hour. Without it, only `obstacle` and `lines_wanted` mean anything.
  std::optional<double> lines_per_hour;
  Unsteady obstacle = Unsteady::kTooShort;
  TimeUse time_use;
  /// A run of about this many lines would show a steady state, or a precise enough one. It is 0 if this one
  /// does.
  double lines_wanted = 0;
};

/// What a run must offer before it is believed.
struct SteadyNeeds {
  std::size_t stations = 1;
  int agvs = 1;
  /// This is the number of lines in the orders that are worked on at once.
  double lines_in_progress = 0;
  /// This is what all batteries give between two charges. It is 0 without batteries.
  double fleet_charge_wh = 0;
  /// This is empty where pickers always work.
  std::optional<Seconds> shift_period;
  double working_share = 1;
  BreakdownSettings breakdowns;
  /// This is the widest 95% interval that will do, as a share of the rate.
  double precision = 0.02;
};

/// Returns the number of orders that are worked on at once at full load, or among which the next is chosen.
double orders_in_progress(const ControlSettings& control, int agvs, std::size_t stations);

/// Returns the fewest lines from which find_steady_state() can accept a run.
double fewest_steady_lines(const SteadyNeeds& needs);

/// Returns how many of the first values belong to the warm-up by the rule MSER-5 (White 1997), or nothing if
/// the warm-up has not ended by the middle.
std::optional<std::size_t> mser5_warmup(std::span<const double> values);

/// Finds the longest stretch after the warm-up over which the fleet's energy and the racks' stock end as they
/// began. docs/steady-state.md gives the rules.
SteadyState find_steady_state(std::span<const Checkpoint> checkpoints, const SteadyNeeds& needs);

}  // namespace fishbone
