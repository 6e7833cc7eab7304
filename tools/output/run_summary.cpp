#include <nlohmann/json.hpp>

#include "tools/output/headline.hpp"
#include "tools/output/output.hpp"
#include "tools/output/result_json.hpp"

namespace fishbone {
namespace {

Json bounded_objective_json(const Objective& objective, const LowerBound& bound) {
  Json form = objective_json(objective);
  form["lower_bound"]["rack_moves"] = bound.rack_moves;
  form["lower_bound"]["distance_m"] = bound.distance.metres();
  return form;
}

Json gap_json(const Gap& gap) {
  Json form;
  form["predicted"] = gap.predicted;
  form["measured"] = gap.measured;
  form["unfinished"] = gap.unfinished;
  form["service"] = gap.service;
  form["detours"] = gap.detours;
  form["pooling"] = gap.pooling;
  form["other"] = gap.other;
  return form;
}

Json forecast_json(const std::optional<Forecast>& forecast) {
  if (!forecast) return nullptr;
  Json form;
  form["rack_moves"] = std::llround(forecast->rack_moves);
  form["station_visits"] = std::llround(forecast->station_visits);
  form["distance_m"] = forecast->distance.metres();
  form["orders_per_hour"] = or_null(forecast->orders_per_hour);
  form["orders_per_working_hour"] = or_null(forecast->orders_per_working_hour);
  return form;
}

Json forecast_gaps_json(const std::optional<ForecastGaps>& gaps) {
  if (!gaps) return nullptr;
  Json form;
  form["rack_moves"] = gap_json(gaps->rack_moves);
  form["station_visits"] = gap_json(gaps->station_visits);
  form["distance_m"] = gap_json(gaps->metres);
  form["orders_per_hour"] = gaps->orders_per_hour ? gap_json(*gaps->orders_per_hour) : Json();
  return form;
}

void add_replay(Json& form, const MethodResult& method) {
  form["replications"] = Json::array();
  form["simulated"] = Json::object();
  if (method.performance.replications.empty()) return;
  for (const ReplicationFigures& run : method.performance.replications)
    form["replications"].push_back(replication_json(run));
  add_performance(form, method.performance);
  form["validation"]["rack_moves"] = gap_json(method.validation.rack_moves);
  form["validation"]["distance_m"] = gap_json(method.validation.metres);
  form["validation"]["waiting_share"] = or_null(method.validation.waiting_share);
  form["validation"]["forecast"] = forecast_gaps_json(method.forecast_gaps);
}

Json method_json(const MethodResult& method, const RunResult& result) {
  Json form;
  form["analytic"]["history"] = bounded_objective_json(method.history.total, result.history_bound);
  form["analytic"]["holdout"] = bounded_objective_json(method.holdout.total, result.holdout_bound);
  if (result.book.is_load_changed()) form["analytic"]["replayed"] = objective_json(method.replayed.total);
  form["site"] = site_json(method.site);
  form["forecast"] = forecast_json(method.forecast);
  add_replay(form, method);
  if (const std::optional<Guards>& guards = method.slotted.guards) {
    form["guards"]["recency_half_life"] = guards->recency_half_life;
    form["guards"]["min_pair_orders"] = guards->min_pair_orders;
    form["guards"]["code_affinity"] = guards->code_affinity;
    form["guards"]["new_sku_orders"] = guards->new_sku_orders;
    form["guards"]["line_dropout"] = guards->line_dropout;
    form["guards"]["large_wave_discount"] = guards->large_wave_discount;
    form["guards"]["popularity_prior"] = guards->popularity_prior;
  }
  if (const std::optional<RateWeights>& weights = method.slotted.rate_weights)
    form["rate_weights"] = {
        {"busy_racks", weights->busy_racks}, {"refills", weights->refills}, {"spread", weights->spread}};
  if (method.slotted.same_as) form["same_as"] = method_name(*method.slotted.same_as);
  if (method.slotted.saving_on_splits) form["saving_on_splits"] = *method.slotted.saving_on_splits;
  for (const WorkListPoint& point : method.work_list_curve) {
    Json& entry = form["work_list"].emplace_back();
    entry["relocations"] = point.relocations;
    entry["history"] = objective_json(point.history);
    entry["holdout"] = objective_json(point.holdout);
    entry["forecast"] = forecast_json(point.forecast);
  }
  double simulate_cpu_s = 0;
  for (const ReplicationFigures& run : method.performance.replications) simulate_cpu_s += run.cpu_s;
  form["timing"]["optimize_cpu_s"] = method.optimize_cpu_s;
  form["timing"]["forecast_cpu_s"] = method.forecast_cpu_s;
  form["timing"]["simulate_cpu_s"] = simulate_cpu_s;
  return form;
}

Json savings_json(const Savings& savings) {
  Json form;
  form["rack_moves"] = difference_json(savings.rack_moves);
  form["distance_m"] = difference_json(savings.distance);
  return form;
}

Json comparison_json(const Comparison& comparison, const RunResult& run) {
  Json form;
  form["method"] = run.methods[comparison.method].name;
  form["baseline"] = run.methods[comparison.baseline].name;
  if (run.was_replayed()) form["measured"] = savings_json(comparison.measured);
  form["analytic"]["history"] = savings_json(comparison.history);
  form["analytic"]["holdout"] = savings_json(comparison.holdout);
  form["simulated"] = Json::object();
  if (run.was_replayed()) {
    for (const MeasureInfo& measure : kMeasures)
      form["simulated"][measure.name] = difference_json(comparison.simulated[measure.id]);
  }
  form["text"] = findings_on(comparison, run).texts();
  return form;
}

const char* command_of(const RunResult& run) {
  if (!run.was_replayed()) return "optimize";
  return run.given_slotting.empty() ? "run" : "simulate";
}

}  // namespace

std::string summary_json(const RunResult& run) {
  Json summary = summary_head(command_of(run), run.scenario, run.input);
  Headline(run).add_to(summary);
  const char* holdout_or_history = run.has_holdout() ? "holdout" : "history";
  summary["replayed"] = run.book.replays_all ? "all" : holdout_or_history;
  summary["baseline"] = run.methods[run.baseline].name;
  summary["recommended"] = run.methods[run.recommended.method].name;
  summary["pickers_allow"] = nullptr;
  if (const std::optional<PickerLimit>& limit = run.pickers_allow)
    summary["pickers_allow"] = {{"orders_per_hour", limit->orders_per_hour},
                                {"lines_per_hour", limit->lines_per_hour}};
  summary["trials"] = trials_json(run.trials);
  for (const MethodResult& method : run.methods) summary["methods"][method.name] = method_json(method, run);
  summary["comparisons"] = Json::array();
  for (const Comparison& comparison : run.comparisons)
    summary["comparisons"].push_back(comparison_json(comparison, run));
  return summary_text(summary);
}

}  // namespace fishbone
