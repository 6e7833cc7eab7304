#include "tools/analysis/steady_state.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "tools/analysis/estimate.hpp"

namespace fishbone {
namespace {

using Checkpoints = std::span<const Checkpoint>;

constexpr double kFewestLines = 2000;
// These count how often the work in progress is replaced.
constexpr double kFewestTurnovers = 20;
constexpr double kWarmupTurnovers = 2;
constexpr double kFewestCharges = 2;
// Chargers that are taken this much fall behind during a shift and catch up in the rest after it.
constexpr double kBusyChargers = 0.7;
constexpr double kEnoughFailures = 20;
// A drift of this share of the energy used, or of the rack moves, can bias the rate by about as much.
constexpr double kMostDrift = 0.01;
constexpr std::size_t kRateBatches = 10;
// Real orders change with the season, which no length averages out. This many lines give 2% on any others.
constexpr double kLinesForTwoPercent = 12'000;

double lines_in(Checkpoints stretch) {
  return stretch.back().lines - stretch.front().lines;
}

double energy_used_in(Checkpoints stretch) {
  return stretch.back().energy_used_wh - stretch.front().energy_used_wh;
}

Seconds working_time_in(Checkpoints stretch) {
  return stretch.back().working_time - stretch.front().working_time;
}

/// The stretch must hold rest and work in proportion. If it is shorter than a period of several days, whole
/// days do.
Checkpoints cut_to_whole_periods(Checkpoints stretch, const SteadyNeeds& needs) {
  if (!needs.shift_period) return stretch;
  const Seconds length = stretch.back().time - stretch.front().time;
  const Seconds unit = length >= *needs.shift_period ? *needs.shift_period : kDay;
  const Seconds end = stretch.front().time + std::floor(length / unit) * unit;
  const auto count = std::ranges::upper_bound(stretch, end, {}, &Checkpoint::time) - stretch.begin();
  return count > static_cast<std::ptrdiff_t>(kRateBatches) ? stretch.first(count) : stretch;
}

/// How many times as long the stretch must be before its energy says anything about the long run.
double shortfall_for_batteries(Checkpoints stretch, const SteadyNeeds& needs) {
  if (needs.fleet_charge_wh == 0 || energy_used_in(stretch) == 0) return 0;
  const double for_charges = kFewestCharges * needs.fleet_charge_wh / energy_used_in(stretch);
  if (!needs.shift_period) return for_charges;
  const bool rest_matters =
      stretch.back().charger_taken - stretch.front().charger_taken > kBusyChargers * working_time_in(stretch);
  // In working time, since a short stretch may hold a whole weekend, or none.
  const Seconds wanted = rest_matters ? *needs.shift_period : std::min(*needs.shift_period, kDay);
  return std::max(for_charges, wanted * needs.working_share / working_time_in(stretch));
}

/// How many times as long the run must be to hold its share of failures. A short run without one looks
/// precise.
double shortfall_for_failures(Checkpoints run, const SteadyNeeds& needs) {
  const auto driven = [](const Checkpoint& at) {
    return at.agv_time[Activity::kEmpty] + at.agv_time[Activity::kLoaded];
  };
  const double expected = (driven(run.back()) - driven(run.front())) / Hours(needs.breakdowns.mean_between_h);
  if (!needs.breakdowns.enabled || expected <= 0) return 0;
  // At worst a failure stops the whole site. The sum of n exponential repairs varies by the root of 2 / n.
  const double most_lost = expected * Seconds(needs.breakdowns.mean_repair_s) / working_time_in(run);
  return std::min(kEnoughFailures, 2 * std::pow(most_lost / needs.precision, 2)) / expected;
}

std::vector<double> step_times_of(Checkpoints run, const SteadyNeeds& needs) {
  std::vector<double> times;
  for (std::size_t i = 1; i < run.size(); ++i)
    times.push_back(working_time_in(run.subspan(i - 1, 2)).count());
  if (!needs.breakdowns.enabled) return times;
  // MSER would take an early failure for a part of the warm-up, and so overstate the rate.
  std::vector<double> sorted = times;
  std::ranges::sort(sorted);
  for (double& time : times) time = std::min(time, sorted[sorted.size() * 3 / 4]);
  return times;
}

std::optional<Unsteady> drift_in(Checkpoints stretch) {
  const Checkpoint& first = stretch.front();
  const Checkpoint& last = stretch.back();
  if (std::abs(last.energy_wh - first.energy_wh) > kMostDrift * energy_used_in(stretch))
    return Unsteady::kEnergyDrifts;
  if (std::abs(last.refills_owed - first.refills_owed) > kMostDrift * (last.rack_moves - first.rack_moves))
    return Unsteady::kStockDrifts;
  return std::nullopt;
}

TimeUse time_use_in(Checkpoints stretch, const SteadyNeeds& needs) {
  const Checkpoint& first = stretch.front();
  const Checkpoint& last = stretch.back();
  const Seconds length = working_time_in(stretch);
  TimeUse use{
      .pickers_busy = (last.picker_busy - first.picker_busy) / length,
      .chargers_taken = (last.charger_taken - first.charger_taken) / length,
      .agvs_in_bays = (last.racks_queued - first.racks_queued) * needs.stations / (needs.agvs * length)};
  for (std::size_t i = 0; i < use.agvs.items.size(); ++i)
    use.agvs.items[i] = (last.agv_time.items[i] - first.agv_time.items[i]) / (needs.agvs * length);
  use.refill_stations_busy = (last.refill_station_busy - first.refill_station_busy) / length;
  use.busiest_rack_held = (last.busiest_rack_held - first.busiest_rack_held) / length;
  for (const Checkpoint& checkpoint : stretch)
    use.stations_supplied += checkpoint.stations_supplied / static_cast<double>(stretch.size());
  return use;
}

/// How many times as long the stretch must be for the precision wanted, by the method of batch means.
double shortfall_for_precision(Checkpoints stretch, double precision) {
  const std::size_t size = (stretch.size() - 1) / kRateBatches;
  std::vector<double> times;
  for (std::size_t batch = 0; batch < kRateBatches; ++batch)
    times.push_back(working_time_in(stretch.subspan(batch * size, size + 1)).count());
  const Estimate time = *estimate_mean(times);
  const double enough_lines = kLinesForTwoPercent * std::pow(0.02 / precision, 2);
  return std::min(std::pow(*time.half_width / time.mean / precision, 2), enough_lines / lines_in(stretch));
}

}  // namespace

double orders_in_progress(const ControlSettings& control, int agvs, std::size_t stations) {
  if (control.mode == Mode::kTours) return static_cast<double>(agvs) * control.wave_size;
  return static_cast<double>(stations) * control.open_orders + control.window_in_use();
}

double fewest_steady_lines(const SteadyNeeds& needs) {
  return std::max(kFewestLines, kFewestTurnovers * needs.lines_in_progress);
}

std::optional<std::size_t> mser5_warmup(std::span<const double> values) {
  constexpr std::size_t kBatch = 5;
  const std::size_t batches = values.size() / kBatch;
  if (batches < 4) return std::nullopt;
  std::vector<double> sums;
  for (std::size_t batch = 0; batch < batches; ++batch) {
    const std::span<const double> part = values.subspan(batch * kBatch, kBatch);
    sums.push_back(std::accumulate(part.begin(), part.end(), 0.0));
  }
  std::vector<double> errors;
  for (std::size_t dropped = 0; dropped <= batches / 2; ++dropped) {
    const auto kept = static_cast<double>(batches - dropped);
    // The floor keeps rounding from choosing the warm-up of a run without any chance in it.
    const double variance =
        std::max(variance_of(std::span(sums).subspan(dropped)), 1e-12 * sums.back() * sums.back());
    errors.push_back(variance * (kept - 1) / (kept * kept));
  }
  const auto best = static_cast<std::size_t>(std::ranges::min_element(errors) - errors.begin());
  return best < batches / 2 ? std::optional(best * kBatch) : std::nullopt;
}

SteadyState find_steady_state(std::span<const Checkpoint> checkpoints, const SteadyNeeds& needs) {
  const double fewest = fewest_steady_lines(needs);
  if (checkpoints.empty() || lines_in(checkpoints) < fewest) return {.lines_wanted = fewest};
  const double lines = checkpoints.back().lines;
  if (const double shortfall = shortfall_for_batteries(checkpoints.subspan(checkpoints.size() / 2), needs);
      shortfall > 1)
    return {.obstacle = Unsteady::kEnergyDrifts, .lines_wanted = shortfall * lines};

  if (const double shortfall = shortfall_for_failures(checkpoints, needs); shortfall > 1)
    return {.obstacle = Unsteady::kTooFewFailures, .lines_wanted = shortfall * lines};

  const std::vector<double> step_times = step_times_of(checkpoints, needs);
  SteadyState unsteady{.lines_wanted = 2 * lines};
  for (std::size_t start = mser5_warmup(step_times).value_or(checkpoints.size());
       start <= checkpoints.size() / 2; ++start) {
    if (checkpoints[start].lines < kWarmupTurnovers * needs.lines_in_progress) continue;
    const Checkpoints stretch = cut_to_whole_periods(checkpoints.subspan(start), needs);
    if (const std::optional<Unsteady> drift = drift_in(stretch)) {
      unsteady.obstacle = *drift;
    } else if (working_time_in(stretch) > Seconds{}) {
      const double shortfall = shortfall_for_precision(stretch, needs.precision);
      return {.lines_per_hour = lines_in(stretch) / Hours(working_time_in(stretch)).count(),
              .time_use = time_use_in(stretch, needs),
              .lines_wanted = shortfall > 1 ? shortfall * lines : 0};
    }
  }
  return unsteady;
}

}  // namespace fishbone
