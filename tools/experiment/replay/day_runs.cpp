#include "tools/experiment/replay/day_runs.hpp"

#include <algorithm>

#include "tools/analysis/load_cycle.hpp"
#include "tools/analysis/verdict.hpp"

namespace fishbone {
namespace {

/// Returns enough orders that Poisson arrivals do not run out before `end`.
std::size_t orders_until(Seconds end, const SimulationSettings& settings) {
  const LoadSettings& load = settings.load;
  const auto profile_h = static_cast<double>(std::max<std::size_t>(load.hourly_profile.size(), 1));
  const Hours arriving = load.within_shifts ? ShiftCalendar(settings.shifts).working_time({}, end) : end;
  const double expected =
      load.orders_per_hour * load.growth * std::ceil(arriving.count() / profile_h) * profile_h;
  return static_cast<std::size_t>(expected + 6 * std::sqrt(expected) + 10);
}

}  // namespace

DayCount simulate_days(const SlottedSite& site, std::uint64_t number, const DayPromise& promise,
                       double demand, const Progress& progress) {
  const LoadCycle cycle = load_cycle(site.settings.load, site.settings.shifts, site.source.book());
  const Seconds day = promise.day_length;
  // The first charges are all in step with the start of the run, and take some days to spread out.
  const Seconds warmup = (site.settings.battery.enabled ? 3 : 1) * cycle.day;
  const Seconds first = day * std::ceil(warmup / day);
  // Whole periods, so that every weekday counts alike.
  const auto days_a_period = static_cast<std::size_t>(std::max(1.0, std::round(cycle.period / day)));
  const std::size_t days =
      (DaysTest::days_in_run(number) + days_a_period - 1) / days_a_period * days_a_period;
  // A night shift's orders are due on the next date.
  const Seconds last_deadline =
      std::max(promise.cycle_time.value_or(Seconds{}), promise.on_time ? kDay : Seconds{});
  // Orders keep arriving until the last one that is judged would be late, within reason.
  const Seconds end = first + day * days + std::min(last_deadline, day * days);

  SimulationSettings settings = site.settings_for_long_run();
  LoadSettings& load = settings.load;
  load.orders_per_hour *= demand;
  load.warmup_s = 0;
  load.duration_s = (first + day * days + last_deadline).count();
  const std::vector<Order> orders =
      site.source.days(number, orders_until(end, settings), settings.control.window_in_use());
  const Simulated run =
      simulate_isolated(site.long_run(orders, settings, number), site.policies, progress, Detail::kOrders);
  if (!promise.on_time) return count_days(run.details.orders, first, day, days, promise.cycle_time.value());
  const Day first_day = Day::of(kFirstMonday + first);
  DayCount count;
  for (const DayOutcome& outcome : judge_days(promise, run.details.orders, {}, {})) {
    if (outcome.day >= first_day && outcome.day < first_day + static_cast<int>(days))
      count += {1, outcome.is_met() ? 1U : 0U};
  }
  return count;
}

FileReplay replay_file_days(const SlottedSite& site, std::uint64_t number, const DayPromise& promise,
                            const FileStretch& stretch, const Progress& progress) {
  const std::span<const Order> orders =
      site.source.book().whole_load().first(stretch.end_order).subspan(stretch.first_order);
  SimulationSettings settings = site.settings;
  const RunClock clock{orders.front().time.value(), settings.load.speedup};
  settings.load.warmup_s = 0;
  // An overloaded site need not be followed past the last deadline.
  constexpr Seconds kLongestCut = 365 * kDay;
  const Seconds duration = std::max(clock.on_run(stretch.until), Seconds{}) + Seconds(1);
  settings.load.duration_s = duration < kLongestCut ? std::optional(duration.count()) : std::nullopt;
  Replication replication = site.long_run(orders, settings, number);
  // The file starts with full bins, as a run of it does. Days of cover could then spare a short file all
  // refills, so its repeats start as a day in the middle of the year would.
  replication.settled_stock = stretch.first_order > 0 || (settings.stock.days_of_cover && number > 0);
  Simulated run = simulate_isolated(replication, site.policies, progress, Detail::kOrders);
  std::vector<DayOutcome> days = judge_days(promise, run.details.orders, orders, clock);
  std::erase_if(days, [&](const DayOutcome& each) {
    return each.day < stretch.first_day || each.day > stretch.last_day;
  });
  return {std::move(days), run.values, std::move(run.warnings)};
}

}  // namespace fishbone
