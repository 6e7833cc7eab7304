#include "tools/output/result_json.hpp"

#include <nlohmann/json.hpp>

#include "tools/output/findings/limits.hpp"
#include "tools/output/output.hpp"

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

Json summary_head(std::string_view command, const Scenario& scenario, const InputReport& input) {
  Json summary;
  summary["format"] = kOutputFormat;
  summary["version"] = program_version();
  summary["command"] = command;
  summary["scenario"] = scenario_json(scenario);
  summary["input"] = input_json(input);
  summary["input"]["history_orders"] = input.history_orders;
  summary["input"]["holdout_orders"] = input.orders - input.history_orders;
  return summary;
}

std::string summary_text(const Json& summary) {
  return summary.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json site_json(const SiteSize& site) {
  Json form;
  form["racks"] = site.racks;
  form["bins"] = site.bins;
  form["filled_bins"] = site.filled_bins;
  form["filled_share"] = site.filled_share();
  form["stock_share"] = or_null(site.stock_share);
  form["area_m2"] = site.area_m2;
  form["chargers"] = site.chargers;
  return form;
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
  form["name"] = resource_name(bottleneck.resource);
  form["is_a_guess"] = bottleneck.is_a_guess();
  form["text"] = finding_on(bottleneck).text;
  return form;
}

Json trials_json(const std::vector<WhatIfResult>& trials) {
  Json form = Json::array();
  for (const WhatIfResult& trial : trials) {
    Json& item = form.emplace_back();
    item["relief"] = what_if_name(trial.relief);
    item["amount"] = trial.amount;
    item["text"] = what_if_in_words(trial);
    item["gain_orders_per_hour"] = difference_json(trial.gain);
  }
  return form;
}

Json replication_json(const ReplicationFigures& run) {
  Json form;
  for (const MeasureInfo& measure : kMeasures) form[measure.name] = figure_json(run.values[measure.id]);
  form["overloaded"] = run.overloaded;
  form["warnings"] = run.warnings;
  return form;
}

void add_performance(Json& method, const Performance& performance) {
  for (const MeasureInfo& measure : kMeasures)
    method["simulated"][measure.name] = estimate_json(performance.estimates[measure.id]);
  method["overloaded"] = performance.overloaded;
  method["cycle_times_valid"] = performance.cycle_times_valid;
  method["bottleneck"] = bottleneck_json(performance.bottleneck);
}

Json or_null(std::optional<double> value) {
  return value ? Json(*value) : Json();
}

Json or_null(std::optional<int> value) {
  return value ? Json(*value) : Json();
}

}  // namespace fishbone
