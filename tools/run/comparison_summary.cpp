#include "tools/run/comparison_summary.hpp"

#include <nlohmann/json.hpp>

#include "tools/run/findings.hpp"
#include "tools/run/result_json.hpp"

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

void add_replay(Json& form, const MethodResult& method, const SimulationSettings& settings) {
  form["replications"] = Json::array();
  form["simulated"] = Json::object();
  if (method.runs.empty()) return;
  for (const RunFigures& run : method.runs) form["replications"].push_back(replication_json(run));
  add_simulated(form, method.runs, settings);
  form["validation"]["rack_moves"] = gap_json(method.validation.rack_moves);
  form["validation"]["distance_m"] = gap_json(method.validation.metres);
  const std::optional<double> waiting = method.validation.waiting_share;
  form["validation"]["waiting_share"] = waiting ? Json(*waiting) : Json();
}

Json method_json(const MethodResult& method, const Comparison& comparison,
                 const SimulationSettings& settings) {
  Json form;
  form["analytic"]["history"] = bounded_objective_json(method.history.total, comparison.history_bound);
  form["analytic"]["holdout"] = bounded_objective_json(method.holdout.total, comparison.holdout_bound);
  add_replay(form, method, settings);
  if (const std::optional<Guards>& guards = method.slotted.guards) {
    form["guards"]["recency_half_life"] = guards->recency_half_life;
    form["guards"]["min_pair_orders"] = guards->min_pair_orders;
    form["guards"]["code_affinity"] = guards->code_affinity;
    form["guards"]["new_sku_orders"] = guards->new_sku_orders;
    form["guards"]["line_dropout"] = guards->line_dropout;
    form["guards"]["large_wave_discount"] = guards->large_wave_discount;
  }
  for (const WorkListPoint& point : method.work_list_curve) {
    Json& entry = form["work_list"].emplace_back();
    entry["relocations"] = point.relocations;
    entry["history"] = objective_json(point.history);
    entry["holdout"] = objective_json(point.holdout);
  }
  double simulate_cpu_s = 0;
  for (const RunFigures& run : method.runs) simulate_cpu_s += run.cpu_s;
  form["timing"]["optimize_cpu_s"] = method.optimize_cpu_s;
  form["timing"]["simulate_cpu_s"] = simulate_cpu_s;
  return form;
}

Json savings_json(const Savings& savings) {
  Json form;
  form["rack_moves"] = difference_json(savings.rack_moves);
  form["distance_m"] = difference_json(savings.distance);
  return form;
}

Json pair_json(const MethodResult& method, const MethodResult& baseline, const LoadSettings& load) {
  Json form;
  form["method"] = method.name;
  form["baseline"] = baseline.name;
  form["analytic"]["history"] = savings_json(savings_of(method.history, baseline.history));
  form["analytic"]["holdout"] = savings_json(savings_of(method.holdout, baseline.holdout));
  form["simulated"] = Json::object();
  if (!method.runs.empty()) {
    for (const Measure& measure : method.runs.front().measures) {
      form["simulated"][measure.name] =
          difference_json(paired_difference(method.runs, baseline.runs, measure.name));
    }
  }
  form["text"] = findings_on(method, baseline, load);
  return form;
}

/// The pairs with the baseline come first.
Json pairs_json(const Comparison& comparison, const LoadSettings& load) {
  std::vector<const MethodResult*> methods{&comparison.methods[comparison.baseline]};
  for (const MethodResult& method : comparison.methods) {
    if (&method != methods.front()) methods.push_back(&method);
  }
  Json pairs = Json::array();
  for (std::size_t first = 0; first < methods.size(); ++first) {
    for (std::size_t second = first + 1; second < methods.size(); ++second) {
      pairs.push_back(pair_json(*methods[second], *methods[first], load));
    }
  }
  return pairs;
}

}  // namespace

std::string comparison_summary(std::string_view command, const Comparison& comparison,
                               const Scenario& scenario, const InputReport& input) {
  Json summary = summary_head(command, scenario, input, notes_on(comparison, scenario));
  summary["replayed"] = comparison.has_holdout() ? "holdout" : "history";
  summary["baseline"] = comparison.methods[comparison.baseline].name;
  for (const MethodResult& method : comparison.methods) {
    summary["methods"][method.name] = method_json(method, comparison, scenario.simulation);
  }
  summary["comparisons"] = pairs_json(comparison, scenario.simulation.load);
  return summary_text(summary);
}

}  // namespace fishbone
