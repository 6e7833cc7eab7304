#include "tools/experiment/run/long_runs.hpp"

#include <algorithm>

#include "tools/analysis/load_cycle.hpp"
#include "tools/analysis/verdict.hpp"

namespace fishbone {
namespace {

// A longer run is not made, and its rate is left open. Large fleets need more lines for as many charges.
constexpr double kMostLines = 1e6;
constexpr double kMostLinesAnAgv = 3000;
// Short of the latest time that the clock allows.
constexpr double kLongestRunS = 9e8;
// Below this many times the orders in progress, a resampled order is often open together with its twin.
constexpr double kFewOrders = 4;

SteadyNeeds steady_needs(const SlottedSite& site, const ShiftSettings& shifts, double precision) {
  const SimulationSettings& settings = site.settings;
  const BatterySettings& battery = settings.battery;
  const int agvs = settings.fleet.agvs;
  const std::size_t stations = site.distances.floor().stations.size();
  return {
      .stations = stations,
      .agvs = agvs,
      .lines_in_progress = orders_in_progress(settings.control, agvs, stations) * site.source.mean_lines(),
      .fleet_charge_wh =
          battery.enabled ? agvs * battery.capacity_wh * (battery.charge_to - battery.charge_below) : 0,
      .shift_period = shifts.is_stated() ? std::optional<Seconds>(Hours(shifts.period_h)) : std::nullopt,
      .precision = precision};
}

/// The site's settings with the shifts on the run's own clock, since further orders have no times.
SimulationSettings settings_for_long_run(const SlottedSite& site) {
  SimulationSettings settings = site.settings;
  settings.shifts = shifts_of_replay(settings.shifts, settings.load, site.source.replayed());
  return settings;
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

/// The replayed orders over and over until `end`, with `demand` times as many.
std::vector<Order> repeated_timestamps(const SlottedSite& site, Seconds period, Seconds end, double demand,
                                       std::uint64_t number) {
  const std::span<const Order> replayed = site.source.replayed();
  const auto time_of = [&](std::size_t i) {
    const std::size_t pass = i / replayed.size();
    return period * pass +
           (*replayed[i % replayed.size()].time - *replayed.front().time) / site.settings.load.speedup;
  };
  std::size_t count = 0;
  while (time_of(count) < end) ++count;
  const std::vector<Order> extra =
      site.source.days(number, static_cast<std::size_t>((demand - 1) * static_cast<double>(count)));
  std::vector<Order> orders;
  for (std::size_t i = 0; i < count; ++i) {
    orders.push_back({.time = time_of(i), .lines = replayed[i % replayed.size()].lines});
    // Extra orders come between this one and the next, but not in the night between them.
    const Seconds gap =
        std::min<Seconds>(time_of(i + 1) - time_of(i), Hours(0.25) / site.settings.load.speedup);
    const std::size_t first = extra.size() * i / count;
    const std::size_t last = extra.size() * (i + 1) / count;
    for (std::size_t k = first; k < last; ++k)
      orders.push_back(
          {.time = time_of(i) + gap * (k - first + 1) / (last - first + 1), .lines = extra[k].lines});
  }
  return orders;
}

/// Enough orders that Poisson arrivals do not run out before `end`.
std::size_t orders_until(Seconds end, const LoadSettings& load) {
  const auto profile_h = static_cast<double>(std::max<std::size_t>(load.hourly_profile.size(), 1));
  const double expected = load.orders_per_hour * std::ceil(Hours(end).count() / profile_h) * profile_h;
  return static_cast<std::size_t>(expected + 6 * std::sqrt(expected) + 10);
}

}  // namespace

void add_sustained_rates(const SlottedSite& site, std::uint64_t number, double precision,
                         std::span<const Checkpoint> of_replay, const Progress& progress,
                         ReplicationFigures& figures) {
  SimulationSettings at_full_load = settings_for_long_run(site);
  at_full_load.load = {.arrivals = Arrivals::kBacklog, .duration_s = kLongestRunS};
  const SteadyNeeds needs = steady_needs(site, at_full_load.shifts, precision);
  const double turnovers = site.source.kind() == SteadyOrders::kGenerated
                               ? kFewOrders
                               : static_cast<double>(site.source.replayed().size()) /
                                     orders_in_progress(site.settings.control, needs.agvs, needs.stations);
  // A replay starts with full bins.
  figures.steady = find_steady_state(site.settings.stock.enabled ? of_replay.first(0) : of_replay, needs);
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
  if (turnovers < kFewOrders) {
    figures.warnings.emplace_back(
        "So few orders are replayed that in a longer run repeats of one are worked on together, which "
        "distorts the "
        "sustained rates; give more orders, or raise orders.holdout.");
  }
}

DayCount simulate_days(const SlottedSite& site, std::uint64_t number, const DaysRequest& request,
                       const Progress& progress) {
  const LoadCycle cycle = load_cycle(site.settings.load, site.settings.shifts, site.source.replayed());
  const Seconds day = request.day.value_or(cycle.day);
  // The first charges are all in step with the start of the run, and take some days to spread out.
  const Seconds warmup = day * std::ceil((site.settings.battery.enabled ? 3 : 1) * cycle.day / day);
  const Seconds first = warmup - (request.day ? Seconds{} : cycle.start_of_run) +
                        (cycle.start_of_run > Seconds{} ? day : Seconds{});
  // Whole periods, so that every weekday and every day of a file counts alike.
  const auto days_a_period = static_cast<std::size_t>(std::max(1.0, std::round(cycle.period / day)));
  const std::size_t days =
      (DaysTest::days_in_run(number) + days_a_period - 1) / days_a_period * days_a_period;
  // Orders keep arriving until the last one that is judged would be late.
  const Seconds end = first + day * days + std::min(request.cycle_time, day * days);

  SimulationSettings settings = settings_for_long_run(site);
  LoadSettings& load = settings.load;
  load.orders_per_hour *= request.demand;
  load.speedup = 1;
  load.warmup_s = 0;
  load.duration_s = (first + day * days + request.cycle_time).count();
  const std::vector<Order> orders = load.arrivals == Arrivals::kTimestamps
                                        ? repeated_timestamps(site, cycle.period, end, request.demand, number)
                                        : site.source.days(number, orders_until(end, load));
  const Simulated run =
      simulate_isolated(site.long_run(orders, settings, number), site.policies, progress, Detail::kOrders);
  return count_days(run.details.orders, first, day, days, request.cycle_time);
}

}  // namespace fishbone
