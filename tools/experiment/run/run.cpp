#include "tools/experiment/run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/warehouse/error.hpp"
#include "tools/experiment/run/messages.hpp"
#include "tools/experiment/run/purchases.hpp"
#include "tools/experiment/run/recommendation.hpp"
#include "tools/experiment/run/replay_forecast.hpp"
#include "tools/experiment/run/replicate.hpp"
#include "tools/experiment/run/slottings.hpp"
#include "tools/experiment/workers/stage.hpp"
#include "tools/experiment/workers/workers.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

MethodResult slot_and_evaluate(const std::string& name, const SlottingTask& task, const Inputs& inputs,
                               const MethodRegistry& methods) {
  const OrderBook& book = inputs.book;
  const Distances& distances = task.problem.distances;
  const int wave_size = task.problem.wave_size;
  const double start = process_cpu_seconds();
  MethodResult method{name, make_slotting(name, task, inputs, methods)};
  method.optimize_cpu_s = process_cpu_seconds() - start;
  const Slotting& slotting = method.slotted.slotting;
  method.history = evaluate_in_blocks(slotting, book.catalogue, book.history(), distances, wave_size);
  method.holdout = evaluate_in_blocks(slotting, book.catalogue, book.holdout(), distances, wave_size);
  if (method.slotted.work_list) {
    const Slotting current = make_slotting(kCurrentMethod, task, inputs, methods).slotting;
    method.work_list_curve = work_list_curve(*method.slotted.work_list, current, book, distances, wave_size);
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

void add_lower_bounds(RunResult& run, const Distances& distances) {
  const SimulationSettings& settings = run.scenario.simulation;
  const RackSettings racks = racks_for_bound(run.methods, run.book.catalogue, settings.racks);
  const int wave_size = settings.control.wave_size;
  run.history_bound = lower_bound(run.book.catalogue, run.book.history(), distances, racks, wave_size);
  run.holdout_bound = lower_bound(run.book.catalogue, run.book.holdout(), distances, racks, wave_size);
}

void add_forecasts(RunResult& run, const Distances& distances, const PolicyRegistry& policies) {
  const SimulationSettings& settings = run.scenario.simulation;
  try {
    // A run without a replay still gives its slottings where no replay would be possible.
    if (settings.control.mode != Mode::kTours)
      check_simulation(run.floor, run.book.replayed(), settings, policies);
  } catch (const SettingError& refusal) {
    run.no_forecast = refusal.what();
    return;
  }
  const auto forecast_for = [&](const Slotting& slotting) {
    return forecast_of(
        {distances, run.book.catalogue, run.book.replayed(), slotting, settings, run.scenario.seed});
  };
  for (MethodResult& method : run.methods) {
    if (method.slotted.work_list && settings.control.mode != Mode::kTours) {
      Slotting slotting = run.method(kCurrentMethod).slotted.slotting;
      auto step = method.slotted.work_list->steps.begin();
      std::size_t relocations = 0;
      for (WorkListPoint& point : method.work_list_curve) {
        for (; relocations < point.relocations; relocations += step++->relocations.size())
          apply_step(*step, slotting);
        point.forecast = forecast_for(slotting);
      }
    }
    const double start = process_cpu_seconds();
    method.forecast = forecast_for(method.slotted.slotting);
    method.forecast_cpu_s = process_cpu_seconds() - start;
    if (!method.forecast) run.no_forecast = "it knows only the built-in policies";
  }
}

SlottedSite site_of(const MethodResult& method, const RunResult& run, const Distances& distances,
                    const OrderSource& source, const CallOptions& options) {
  return {distances, run.book.catalogue,        method.slotted.slotting, run.scenario.simulation,
          source,    options.registry.policies, run.scenario.seed};
}

WorkerJob replay_job(const std::string& method, const SlottedSite& site, std::size_t number,
                     Company company) {
  return {fmt::format("{}, replication {}", method, number), [=](const Progress& progress) {
            ReplicationDetails details;
            const ReplicationFigures figures =
                replicate(site, number, company, progress, number == 0 ? &details : nullptr);
            return MessageWriter()(figures, details).bytes();
          }};
}

void replay_methods(RunResult& run, const Distances& distances, const OrderSource& source,
                    const CallOptions& options) {
  const SimulationSettings& settings = run.scenario.simulation;
  const auto count = static_cast<std::size_t>(run.scenario.replications);
  std::vector<WorkerJob> jobs;
  for (const MethodResult& method : run.methods) {
    const SlottedSite site = site_of(method, run, distances, source, options);
    for (std::size_t number = 0; number < count; ++number)
      jobs.push_back(replay_job(method.name, site, number, company_among(count)));
  }
  const std::vector<std::string> answers =
      run_in_workers(jobs, options.jobs, begin_stage(options, "Replaying " + counted(jobs.size(), "run")));
  auto answer = answers.begin();
  for (MethodResult& method : run.methods) {
    std::vector<ReplicationFigures> replications(count);
    MessageReader (*answer++)(replications[0], method.details);
    for (std::size_t number = 1; number < count; ++number) MessageReader (*answer++)(replications[number]);
    const Objective& predicted = run.has_holdout() ? method.holdout.total : method.history.total;
    method.validation = validate_replay(predicted, run.book.replayed(), replications, settings.control.mode);
    if (method.forecast)
      method.forecast_gaps =
          forecast_gaps(*method.forecast, run.book.replayed(), replications, settings.control.mode);
    method.performance = performance_of(std::move(replications), settings);
  }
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
                       paired_differences(runs, base_runs)});
    }
  }
  return pairs;
}

RunResult run_checked(const Scenario& scenario, const CallOptions& options, const RunRequest& request) {
  const SimulationSettings& settings = scenario.simulation;
  const bool is_given = !request.given_slotting.empty();
  require_methods(scenario.slotting, options.registry.methods);
  Inputs inputs = load_inputs(scenario.orders, scenario.skus, scenario.seed,
                              is_given ? request.given_slotting : scenario.slotting.current);
  if (options.on_input) options.on_input(inputs.report);
  RunResult run{
      scenario, request.given_slotting, inputs.report, {}, floor_for(scenario.layout, settings, inputs)};
  if (request.replay)
    check_simulation(run.floor, inputs.book.replayed(), settings, options.registry.policies);

  const Distances distances(run.floor);
  const SlottingProblem problem = slotting_problem(inputs.book, distances, settings);
  const std::vector<std::string> names =
      is_given ? std::vector{std::string(kGivenMethod)} : slotting_names(scenario.slotting);
  for (const std::string& name : names) {
    const SlottingTask task{problem, scenario.slotting, scenario.seed, options.jobs,
                            begin_stage(options, "Slotting by " + name)};
    run.methods.push_back(slot_and_evaluate(name, task, inputs, options.registry.methods));
  }
  const std::size_t racks = racks_to_house(inputs, settings.racks);
  run.book = std::move(inputs.book);
  add_lower_bounds(run, distances);
  add_forecasts(run, distances, options.registry.policies);
  const OrderSource source = order_source(run.book, scenario.orders, scenario.seed, inputs.slotting);
  if (request.replay) replay_methods(run, distances, source, options);
  run.baseline = baseline_among(names);
  run.comparisons = compare_all_pairs(run.methods, run.baseline);
  run.recommended = recommend(run);
  const MethodResult& best = run.methods[run.recommended.method];
  // Without intervals a small gain could not be told from chance.
  if (scenario.what_ifs && scenario.replications > 1 &&
      best.performance.estimates[MeasureId::kSustainedOrdersPerHour]) {
    run.trials = try_purchases(scenario, site_of(best, run, distances, source, options), racks, options);
  }
  return run;
}

}  // namespace

const MethodResult& RunResult::method(std::string_view name) const {
  const auto found = std::ranges::find(methods, name, &MethodResult::name);
  if (found == methods.end()) throw std::out_of_range(fmt::format("the run has no method {}", name));
  return *found;
}

Savings RunResult::savings_in(const Comparison& comparison) const {
  if (comparison.measured.distance) return comparison.measured;
  const std::optional<Forecast>& own = methods[comparison.method].forecast;
  const std::optional<Forecast>& other = methods[comparison.baseline].forecast;
  if (scenario.simulation.control.mode == Mode::kTours || !own || !other)
    return has_holdout() ? comparison.holdout : comparison.history;
  return {Estimate{1 - own->rack_moves / other->rack_moves},
          Estimate{1 - own->distance.metres() / other->distance.metres()}};
}

RunResult run_scenario(const Scenario& scenario, const CallOptions& options, const RunRequest& request) {
  return library_call(scenario,
                      [&](const Scenario& checked) { return run_checked(checked, options, request); });
}

}  // namespace fishbone
