#include "tools/experiment/replay/day_runs.hpp"

#include <algorithm>

#include "tools/analysis/load_cycle.hpp"
#include "tools/analysis/verdict.hpp"

namespace fishbone {
namespace {

/// The cycle's arrivals over and over until `end`, with `demand` times as many.
std::vector<TimedArrival> repeated_arrivals(const LoadCycle& cycle, Seconds end, double demand) {
  const std::size_t count = cycle.arrivals.size();
  const auto time_of = [&](std::size_t i) {
    const std::size_t pass = i / count;
    return cycle.period * pass + cycle.arrivals[i % count].time;
  };
  const auto extra_before = [&](std::size_t i) {
    return static_cast<std::size_t>((demand - 1) * static_cast<double>(i));
  };
  std::vector<TimedArrival> arrivals;
  for (std::size_t i = 0; time_of(i) < end; ++i) {
    arrivals.push_back({time_of(i), cycle.arrivals[i % count].order});
    // Extra orders come between this one and the next, but not in the night between them.
    const Seconds gap = std::min(time_of(i + 1) - time_of(i), cycle.day / 100);
    const std::size_t extra = extra_before(i + 1) - extra_before(i);
    for (std::size_t k = 1; k <= extra; ++k) arrivals.push_back({time_of(i) + gap * k / (extra + 1)});
  }
  return arrivals;
}

/// An arrival that is none of the replayed orders gets a resampled one.
std::vector<Order> orders_for(const std::vector<TimedArrival>& arrivals, const OrderSource& source,
                              std::uint64_t number, std::size_t window) {
  std::vector<Order> orders = source.days(number, arrivals.size(), window);
  for (std::size_t i = 0; i < orders.size(); ++i) {
    if (arrivals[i].order.valid()) orders[i] = source.replayed()[arrivals[i].order.index()];
    orders[i].time = arrivals[i].time;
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

DayCount simulate_days(const SlottedSite& site, std::uint64_t number, const DaysRequest& request,
                       const Progress& progress) {
  const LoadCycle cycle = load_cycle(site.settings.load, site.settings.shifts, site.source.book());
  const Seconds day = request.day.value_or(cycle.day);
  // The first charges are all in step with the start of the run, and take some days to spread out.
  const Seconds warmup = (site.settings.battery.enabled ? 3 : 1) * cycle.day;
  const Seconds first = day * std::ceil((warmup + cycle.start_of_run) / day) - cycle.start_of_run;
  // Whole periods, so that every weekday and every day of a file counts alike.
  const auto days_a_period = static_cast<std::size_t>(std::max(1.0, std::round(cycle.period / day)));
  const std::size_t days =
      (DaysTest::days_in_run(number) + days_a_period - 1) / days_a_period * days_a_period;
  // Orders keep arriving until the last one that is judged would be late, within reason.
  const Seconds end = first + day * days + std::min(request.cycle_time, day * days);

  SimulationSettings settings = site.settings_for_long_run();
  LoadSettings& load = settings.load;
  load.orders_per_hour *= request.demand;
  load.speedup = 1;
  load.warmup_s = 0;
  load.duration_s = (first + day * days + request.cycle_time).count();
  const std::size_t window = settings.control.window_in_use();
  const std::vector<Order> orders =
      load.arrivals == Arrivals::kTimestamps
          ? orders_for(repeated_arrivals(cycle, end, request.demand), site.source, number, window)
          : site.source.days(number, orders_until(end, load), window);
  const Simulated run =
      simulate_isolated(site.long_run(orders, settings, number), site.policies, progress, Detail::kOrders);
  return count_days(run.details.orders, first, day, days, request.cycle_time);
}

}  // namespace fishbone
