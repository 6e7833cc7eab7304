#include "tools/experiment/run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/warehouse/error.hpp"
#include "tools/experiment/points/rate_limits.hpp"
#include "tools/experiment/points/slottings.hpp"
#include "tools/experiment/points/what_ifs.hpp"
#include "tools/experiment/replay/replay_forecast.hpp"
#include "tools/experiment/run/recommendation.hpp"
#include "tools/experiment/workers/stage.hpp"

namespace fishbone {
namespace {

// Differences on common random numbers need few.
constexpr int kMostWhatIfReplications = 4;

/// Unlike a study, a run makes its slottings in the caller's process, and keeps what the methods say of them.
MethodResult slot_and_evaluate(const std::string& name, const StudyPoint& point, const CallOptions& options) {
  const Scenario& scenario = point.scenario;
  const OrderBook& book = point.inputs->book;
  const Distances& distances = point.distances();
  const SlottingProblem problem =
      slotting_problem(book.catalogue, book.history(), distances, scenario, options.registry.policies);
  const SlottingTask task{problem, scenario.slotting, scenario.seed, options.jobs,
                          begin_stage(options, "Slotting by " + name)};
  const auto cpu_seconds = [] { return process_cpu_seconds() + children_cpu_seconds(); };
  const double start = cpu_seconds();
  MethodResult method{name, make_slotting(name, task, *point.inputs, options.registry.methods)};
  method.optimize_cpu_s = cpu_seconds() - start;
  const Slotting& slotting = method.slotted.slotting;
  method.site = point.site_size(slotting);
  method.history = evaluate_in_blocks(slotting, book.catalogue, book.history(), distances, problem.wave_size);
  method.holdout = evaluate_in_blocks(slotting, book.catalogue, book.holdout(), distances, problem.wave_size);
  const std::span<const Order> replayed = book.replayed();
  if (book.is_load_changed()) {
    method.replayed = evaluate_in_blocks(slotting, book.catalogue, replayed, distances, problem.wave_size);
  } else {
    method.replayed = book.holdout().empty() ? method.history : method.holdout;
  }
  return method;
}

/// Whether each SKU is on one rack, in all the bins it needs. A site's own slotting need not be.
bool keeps_skus_whole(const Slotting& slotting, const Catalogue& catalogue) {
  IdVector<SkuId, RackId> rack_of(catalogue.size());
  for (const RackId rack : slotting.racks.ids()) {
    const std::vector<SkuId>& bins = slotting.racks[rack].bins;
    for (const SkuId sku : bins) {
      if (rack_of[sku] == rack) continue;
      if (rack_of[sku].valid() || std::ranges::count(bins, sku) < catalogue[sku].bins) return false;
      rack_of[sku] = rack;
    }
  }
  return true;
}

/// The bound must hold for every slotting beside it, so it allows copies, on racks of the same size, if any
/// has them.
RackSettings racks_for_bound(const std::vector<MethodResult>& methods, const Catalogue& catalogue,
                             const RackSettings& racks) {
  const bool all_whole = std::ranges::all_of(methods, [&](const MethodResult& method) {
    return keeps_skus_whole(method.slotted.slotting, catalogue);
  });
  return all_whole ? racks : RackSettings{racks.bins - 1, racks.copy_bins + 1, racks.size_m};
}

void add_lower_bounds(RunResult& run, const StudyPoint& point) {
  const SimulationSettings& settings = run.scenario.simulation;
  const OrderBook& book = point.inputs->book;
  const RackSettings racks = racks_for_bound(run.methods, book.catalogue, settings.racks);
  const int wave_size = settings.control.wave_size;
  run.history_bound = lower_bound(book.catalogue, book.history(), point.distances(), racks, wave_size);
  run.holdout_bound = lower_bound(book.catalogue, book.holdout(), point.distances(), racks, wave_size);
}

std::optional<Forecast> forecast_at(const StudyPoint& point, const Slotting& slotting) {
  const OrderBook& book = point.inputs->book;
  return forecast_of({point.distances(), book.catalogue, book.replayed(), slotting, point.scenario.simulation,
                      point.scenario.seed},
                     point.scenario.orders.files.empty());
}

void add_forecasts(RunResult& run, const StudyPoint& point, const PolicyRegistry& policies) {
  const SimulationSettings& settings = run.scenario.simulation;
  try {
    // A run without a replay still gives its slottings where no replay would be possible.
    if (settings.control.mode != Mode::kTours)
      check_simulation(run.floor, point.inputs->book.replayed(), settings, policies,
                       point.inputs->book.catalogue);
  } catch (const SettingError& refusal) {
    run.no_forecast = refusal.what();
    return;
  }
  for (MethodResult& method : run.methods) {
    const double start = process_cpu_seconds();
    method.forecast = forecast_at(point, method.slotted.slotting);
    method.forecast_cpu_s = process_cpu_seconds() - start;
    if (!method.forecast) run.no_forecast = "it knows only the built-in policies";
  }
}

void add_work_list_curve(MethodResult& reslotted, const MethodResult& current, const StudyPoint& point) {
  const ControlSettings& control = point.scenario.simulation.control;
  const auto forecast_for = [&](const Slotting& slotting) -> std::optional<Forecast> {
    if (control.mode == Mode::kTours || !current.forecast) return std::nullopt;
    if (slotting == current.slotted.slotting) return current.forecast;
    return slotting == reslotted.slotted.slotting ? reslotted.forecast : forecast_at(point, slotting);
  };
  reslotted.work_list_curve =
      work_list_curve(reslotted.slotted.work_list.value(), current.slotted.slotting, point.inputs->book,
                      point.distances(), control.wave_size, forecast_for);
}

void add_replays(RunResult& run, const StudyPoint& point, TrialRunner& runner) {
  std::vector<Trial> trials;
  for (const MethodResult& method : run.methods) {
    const std::vector<Trial> own = replications_at(point, method.name);
    trials.insert(trials.end(), own.begin(), own.end())->keeps_details = true;
    runner.keep_slotting(own.front(), {method.slotted.slotting, method.history.total, method.holdout.total});
  }
  runner.replay(trials);
  const SimulationSettings& settings = run.scenario.simulation;
  const OrderBook& book = point.inputs->book;
  std::span<const Trial> left = trials;
  for (MethodResult& method : run.methods) {
    method.performance = performance_of(runner.figures(left.first(run.scenario.replications)), settings);
    method.details = runner.find(left.front())->details;
    left = left.subspan(run.scenario.replications);
    const Replications runs = method.performance.replications;
    method.validation = validate_replay(method.replayed.total, book.replayed(), runs, settings.control.mode);
    if (method.forecast)
      method.forecast_gaps = forecast_gaps(*method.forecast, book.replayed(), runs, settings.control.mode);
  }
}

void add_what_ifs(RunResult& run, const StudyPoint& point, PointMaker& maker, TrialRunner& runner) {
  MethodResult& best = run.methods[run.recommended.method];
  const std::optional<Estimate>& rate = best.performance.estimates[MeasureId::kSustainedOrdersPerHour];
  // Without intervals a small gain could not be told from chance.
  if (!run.scenario.what_ifs || run.scenario.replications == 1 || !rate) return;
  const WhatIfs what_ifs(point, best.name, std::min(run.scenario.replications, kMostWhatIfReplications),
                         maker, runner);
  runner.run(what_ifs.wanted(), begin_stage(runner.options(), "Trying more equipment"));
  run.trials = what_ifs.results();
  best.performance.bottleneck = name_bottleneck(run.trials, best.performance.bottleneck, rate->mean);
}

std::vector<Comparison> compare_all_pairs(const std::vector<MethodResult>& methods, std::size_t baseline) {
  std::vector<std::size_t> order{baseline};
  for (std::size_t index = 0; index < methods.size(); ++index) {
    if (index != baseline) order.push_back(index);
  }
  std::vector<Comparison> pairs;
  for (auto first = order.begin(); first != order.end(); ++first) {
    for (auto second = first + 1; second != order.end(); ++second) {
      const MethodResult& base = methods[*first];
      const MethodResult& other = methods[*second];
      const Replications runs = other.performance.replications;
      const Replications base_runs = base.performance.replications;
      pairs.push_back({*second,
                       *first,
                       {measured_saving(runs, base_runs, MeasureId::kRackMoves),
                        measured_saving(runs, base_runs, MeasureId::kDistance)},
                       savings_of(other.history, base.history),
                       savings_of(other.holdout, base.holdout),
                       paired_differences(runs, base_runs),
                       savings_of(other.replayed, base.replayed)});
    }
  }
  return pairs;
}

RunResult run_checked(const Scenario& scenario, const CallOptions& options, const RunRequest& request) {
  PointMaker maker(options.registry, request);
  const StudyPoint point = only_point(scenario, maker, options);
  RunResult run{point.scenario, request.given_slotting, point.inputs->report, {}, point.floor()};
  const std::vector<std::string> names = request.given_slotting.empty()
                                             ? slotting_names(scenario.slotting)
                                             : std::vector{std::string(kGivenMethod)};
  for (const std::string& name : names) run.methods.push_back(slot_and_evaluate(name, point, options));
  add_lower_bounds(run, point);
  run.pickers_allow = what_pickers_allow(point);
  add_forecasts(run, point, options.registry.policies);
  for (MethodResult& method : run.methods) {
    if (method.slotted.work_list) add_work_list_curve(method, run.method(kCurrentMethod), point);
  }
  TrialRunner runner(Store({}), options);
  if (request.replay) add_replays(run, point, runner);
  run.baseline = baseline_among(names);
  run.comparisons = compare_all_pairs(run.methods, run.baseline);
  run.recommended = recommend(run);
  add_what_ifs(run, point, maker, runner);
  run.book = std::move(maker).take_book(point);
  return run;
}

}  // namespace

const MethodResult& RunResult::method(std::string_view name) const {
  const auto found = std::ranges::find(methods, name, &MethodResult::name);
  if (found == methods.end()) throw std::out_of_range(fmt::format("the run has no method {}", name));
  return *found;
}

std::vector<DayOutcome> RunResult::days_of(const MethodResult& method) const {
  return judge_days({.on_time = 1}, method.details.orders, book.replayed(),
                    clock_of(book.replayed(), scenario.simulation));
}

Savings RunResult::savings_in(const Comparison& comparison) const {
  if (comparison.measured.distance) return comparison.measured;
  if (!is_by_forecast()) return comparison.replayed;
  const Forecast& own = methods[comparison.method].forecast.value();
  const Forecast& other = methods[comparison.baseline].forecast.value();
  return {Estimate{1 - own.rack_moves / other.rack_moves},
          Estimate{1 - own.distance.metres() / other.distance.metres()}};
}

RunResult run_scenario(const Scenario& scenario, const CallOptions& options, const RunRequest& request) {
  return library_call(scenario,
                      [&](const Scenario& checked) { return run_checked(checked, options, request); });
}

}  // namespace fishbone
