#include "tools/experiment/replay/full_load_runs.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fishbone {
namespace {

// A longer run is not made, and its rate is left open. Large fleets need more lines for as many charges.
constexpr double kMostLines = 1e6;
constexpr double kMostLinesAnAgv = 3000;
// Short of the latest time that the clock allows.
constexpr double kLongestRunS = 9e8;
// Below this many times the orders in progress, a resampled order is often open together with its twin.
constexpr double kFewOrders = 4;

/// A window holds no more orders than wait.
int orders_in_window(const SimulationSettings& settings) {
  const int window = settings.control.window_in_use();
  return std::min(window, settings.load.waiting_orders_in_use().value_or(window));
}

SteadyNeeds steady_needs(const SlottedSite& site, const SimulationSettings& settings, double precision) {
  const ShiftSettings& shifts = settings.shifts;
  const BatterySettings& battery = settings.battery;
  const int agvs = settings.fleet.agvs;
  const std::size_t stations = site.distances.floor().stations.size();
  ControlSettings control = settings.control;
  control.window = orders_in_window(settings);
  return {.stations = stations,
          .agvs = agvs,
          .lines_in_progress = orders_in_progress(control, agvs, stations) * site.source.mean_lines(),
          .fleet_charge_wh =
              battery.enabled ? agvs * battery.capacity_wh * (battery.charge_to - battery.charge_below) : 0,
          .shift_period = shifts.is_stated() ? std::optional(shifts.cycle()) : std::nullopt,
          .working_share = ShiftCalendar(shifts).working_share(),
          .breakdowns = settings.breakdowns,
          .precision = precision};
}

void lengthen_until_steady(const SlottedSite& site, const SimulationSettings& at_full_load,
                           const SteadyNeeds& needs, std::uint64_t number, const Progress& progress,
                           ReplicationFigures& figures) {
  const double most = std::max(kMostLines, kMostLinesAnAgv * needs.agvs);
  // The margin saves a further run, and the work in progress is never reached by a checkpoint.
  const auto with_margin = [&](double lines) { return 1.25 * lines + needs.lines_in_progress; };
  for (double lines = with_margin(std::max(figures.steady.lines_wanted, fewest_steady_lines(needs)));
       lines <= most;) {
    const std::vector<Order> orders =
        site.source.long_run(number, static_cast<std::size_t>(lines / site.source.mean_lines()) + 1);
    const Simulated run =
        simulate_isolated(site.long_run(orders, at_full_load, number), site.policies, progress);
    const SteadyState steady = find_steady_state(run.checkpoints, needs);
    if (steady.lines_per_hour || !figures.steady.lines_per_hour) {
      figures.steady = steady;
      figures.steady_orders = site.source.kind();
    }
    if (steady.lines_wanted == 0 || run.values[MeasureId::kOrdersCutOff] > 0) {
      if (run.values[MeasureId::kFlatBatteries] > 0) figures.warnings.emplace_back(kFlatBatteriesWarning);
      return;
    }
    lines = with_margin(std::max(steady.lines_wanted, 1.2 * lines));
  }
}

}  // namespace

void add_sustained_rates(const SlottedSite& site, std::uint64_t number, double precision,
                         std::span<const Checkpoint> of_replay, const Progress& progress,
                         ReplicationFigures& figures) {
  SimulationSettings at_full_load = site.settings_for_long_run();
  at_full_load.load = {.arrivals = Arrivals::kBacklog,
                       .duration_s = kLongestRunS,
                       .waiting_orders = site.settings.load.waiting_orders_in_use()};
  // No order of an endless backlog has time to spare, so none is preferred.
  at_full_load.control.heed_due_times = false;
  const SteadyNeeds needs = steady_needs(site, at_full_load, precision);
  ControlSettings without_window = at_full_load.control;
  without_window.window = 0;
  const double turnovers = site.source.kind() == SteadyOrders::kGenerated
                               ? kFewOrders
                               : static_cast<double>(site.source.replayed().size()) /
                                     orders_in_progress(without_window, needs.agvs, needs.stations);
  // A replay starts with full bins, and may hurry towards a due time.
  const bool is_replay_unlike =
      site.settings.stock.enabled || has_due_times(site.source.replayed(), site.settings.service);
  figures.steady = find_steady_state(is_replay_unlike ? of_replay.first(0) : of_replay, needs);
  if (turnovers < 1) {
    figures.steady = {.obstacle = Unsteady::kTooFewOrders};
  } else if (figures.steady.lines_wanted > 0) {
    lengthen_until_steady(site, at_full_load, needs, number, progress, figures);
  }
  const std::optional<double> lines_per_hour = figures.steady.lines_per_hour;
  if (!lines_per_hour) return;
  figures.values[MeasureId::kSustainedLinesPerHour] = lines_per_hour;
  // Counting orders would add the chance of their sizes, whose mean is known.
  figures.values[MeasureId::kSustainedOrdersPerHour] = *lines_per_hour / site.source.mean_lines();
  if (orders_in_window(at_full_load) < orders_in_window(site.settings)) {
    figures.warnings.push_back(
        fmt::format("So few orders are replayed that the longer runs use a control.window of {}, which "
                    "understates the sustained rates; give more orders, or raise orders.holdout.",
                    at_full_load.control.window));
  }
  if (turnovers < kFewOrders) {
    figures.warnings.emplace_back(
        "So few orders are replayed that in a longer run repeats of one are worked on together, which "
        "distorts the sustained rates; give more orders, or raise orders.holdout.");
  }
}

}  // namespace fishbone
