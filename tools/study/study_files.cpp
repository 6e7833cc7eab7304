#include "tools/study/study_files.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "tools/formats/csv_writer.hpp"
#include "tools/run/files.hpp"
#include "tools/run/result_json.hpp"

namespace fishbone {
namespace {

void write_study_rows(CsvWriter& csv, const StudyPoint& point, const StudyEntry& entry) {
  for (std::size_t number = 0; number < entry.runs.size(); ++number) {
    for (const SweptValue& value : point.values) csv.text(value.text);
    csv.text(entry.method).number(number);
    for (const Measure& measure : entry.runs[number].measures) {
      measure.value ? csv.number(*measure.value) : csv.empty();
    }
    csv.number(entry.runs[number].overloaded ? 1 : 0).end_row();
  }
}

void write_study_csv(std::ostream& out, const StudyResult& result) {
  CsvWriter csv(out);
  const PointResult& first = result.points.front();
  for (const SweptValue& value : first.point->values) csv.text(value.key);
  csv.text("method").text("replication");
  for (const Measure& measure : first.entries.front().runs.front().measures) csv.text(measure.name);
  csv.text("overloaded").end_row();
  for (const PointResult& each : result.points) {
    for (const StudyEntry& entry : each.entries) write_study_rows(csv, *each.point, entry);
  }
}

Json values_json(const std::vector<SweptValue>& values) {
  Json form = Json::object();
  for (const SweptValue& value : values) {
    const Json typed = Json::parse(value.text, nullptr, false);
    form[value.key] = typed.is_number() || typed.is_boolean() ? typed : Json(value.text);
  }
  return form;
}

void add_differences(Json& form, const char* name, const StudyEntry& entry, const StudyEntry* other) {
  if (other == nullptr) return;
  for (const char* measure : {"orders_per_hour", "cycle_time_p95_s", "rack_moves", "distance_m"}) {
    form[name][measure] = difference_json(paired_difference(entry.runs, other->runs, measure));
  }
}

Json point_result_json(const StudyResult& result, std::size_t index) {
  constexpr std::array kVerdictWords{"meets", "misses", "close"};
  const StudyPoint& point = *result.points[index].point;
  Json form;
  form["values"] = values_json(point.values);
  for (const StudyEntry& entry : result.points[index].entries) {
    Json& method = form["methods"][entry.method];
    method["replications"] = entry.runs.size();
    if (entry.verdict) method["verdict"] = kVerdictWords.at(static_cast<std::size_t>(*entry.verdict));
    method["analytic"]["history"] = objective_json(entry.history);
    method["analytic"]["holdout"] = objective_json(entry.holdout);
    add_simulated(method, entry.runs, point.scenario.simulation);
    add_differences(method, "versus_baseline", entry, result.baseline_for(index, entry));
    add_differences(method, "versus_first", entry, result.first_for(index, entry));
  }
  return form;
}

Json capacity_json(const std::vector<CapacityAnswer>& answers, const CapacitySettings& target) {
  if (answers.empty()) return nullptr;
  const auto or_null = [](std::optional<double> value) { return value ? Json(*value) : Json(); };
  Json capacity;
  capacity["target"]["orders_per_hour"] = or_null(target.orders_per_hour);
  capacity["target"]["cycle_time_p95_s"] = or_null(target.cycle_time_p95_s);
  for (const CapacityAnswer& answer : answers) {
    Json& form = capacity["answers"].emplace_back();
    form["values"] = values_json(answer.values);
    form["method"] = answer.method;
    form["met"] = answer.met;
    form["agvs"] = answer.chosen.agvs;
    form["stations"] = answer.chosen.stations;
    form["cost"] = answer.cost;
    form["point"] = answer.point;
    form["full_load_orders_per_hour"] = estimate_json(answer.most_throughput);
    form["bottleneck"] = bottleneck_json(answer.bottleneck);
    form["text"] = answer.text;
  }
  return capacity;
}

}  // namespace

void save_study(const std::filesystem::path& folder, const StudyResult& result, const Scenario& scenario,
                const InputReport& input) {
  save_file(folder / "study.csv", [&](std::ostream& out) { write_study_csv(out, result); });
  Json summary = summary_head("study", scenario, input, result.notes);
  Json& study = summary["study"];
  for (const SweptValue& value : result.points.front().point->values) study["keys"].push_back(value.key);
  study["capacity"] = capacity_json(result.answers, scenario.study.capacity);
  for (std::size_t index = 0; index < result.points.size(); ++index) {
    study["points"].push_back(point_result_json(result, index));
  }
  save_text(folder / "summary.json", summary_text(summary));
}

}  // namespace fishbone
