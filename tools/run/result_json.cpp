#include "tools/run/result_json.hpp"

#include <nlohmann/json.hpp>

namespace fishbone {
namespace {

/// Counts are written without a decimal point, as scripts expect.
Json figure_json(std::optional<double> value) {
  constexpr double kLargestCount = 1e15;
  if (!value) return nullptr;
  const bool is_whole = std::abs(*value) < kLargestCount && *value == std::trunc(*value);
  return is_whole ? Json(static_cast<std::int64_t>(*value)) : Json(*value);
}

}  // namespace

Json estimate_json(const std::optional<Estimate>& estimate) {
  const bool has_interval = estimate && estimate->half_width;
  Json form;
  form["mean"] = estimate ? Json(estimate->mean) : Json();
  form["low"] = has_interval ? Json(estimate->mean - *estimate->half_width) : Json();
  form["high"] = has_interval ? Json(estimate->mean + *estimate->half_width) : Json();
  form["n"] = estimate ? estimate->count : 0;
  return form;
}

std::string_view program_version() {
  return FISHBONE_VERSION;
}

Json summary_head(std::string_view command, const Scenario& scenario, const InputReport& input,
                  const std::vector<std::string>& notes) {
  Json summary;
  summary["format"] = kOutputFormat;
  summary["version"] = program_version();
  summary["command"] = command;
  summary["scenario"] = scenario_json(scenario);
  summary["input"] = input_json(input);
  summary["input"]["history_orders"] = input.history_orders;
  summary["input"]["holdout_orders"] = input.orders - input.history_orders;
  summary["notes"] = notes;
  return summary;
}

std::string summary_text(const Json& summary) {
  return summary.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json objective_json(const Objective& objective) {
  Json form;
  form["orders"] = objective.orders;
  form["rack_moves"] = objective.rack_moves;
  form["distance_m"] = objective.distance().metres();
  form["slot_to_line_m"] = objective.slot_to_line.metres();
  form["on_line_m"] = objective.on_line.metres();
  form["empty_m"] = objective.empty.metres();
  return form;
}

Json difference_json(const std::optional<Estimate>& difference) {
  Json form = estimate_json(difference);
  form["significant"] = difference && difference->half_width ? Json(difference->is_significant()) : Json();
  return form;
}

Json bottleneck_json(const Bottleneck& bottleneck) {
  Json form;
  form["name"] = bottleneck.name;
  form["text"] = bottleneck.text;
  return form;
}

Json replication_json(const RunFigures& run) {
  Json form;
  for (const auto& [name, value] : run.measures) form[name] = figure_json(value);
  form["overloaded"] = run.overloaded;
  form["warnings"] = run.warnings;
  return form;
}

void add_simulated(Json& method, Runs runs, const SimulationSettings& settings) {
  for (const Measure& measure : runs.front().measures) {
    method["simulated"][measure.name] = estimate_json(estimate_of(runs, measure.name));
  }
  method["overloaded"] = mostly_overloaded(runs);
  method["cycle_times_valid"] = !is_saturated(runs, settings.load);
  method["bottleneck"] = bottleneck_json(find_bottleneck(runs, settings));
}

std::string encode_figures(const RunFigures& run) {
  Json form = replication_json(run);
  form["cpu_s"] = run.cpu_s;
  return form.dump();
}

RunFigures decode_figures(const std::string& text) {
  Json form = Json::parse(text);
  RunFigures run{
      .overloaded = form.at("overloaded"), .warnings = form.at("warnings"), .cpu_s = form.at("cpu_s")};
  for (const char* key : {"overloaded", "warnings", "cpu_s"}) form.erase(key);
  for (const auto& [name, value] : form.items()) {
    run.measures.push_back({name, value.is_null() ? std::nullopt : std::optional(value.get<double>())});
  }
  return run;
}

}  // namespace fishbone
