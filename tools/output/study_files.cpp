#include "tools/output/study_files.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "tools/experiment/workers/files.hpp"
#include "tools/formats/csv_writer.hpp"
#include "tools/output/capacity_text.hpp"
#include "tools/output/output.hpp"
#include "tools/output/result_json.hpp"

namespace fishbone {
namespace {

void write_study_rows(CsvWriter& csv, const PointResult& point, const StudyEntry& entry) {
  const Replications runs = entry.performance.replications;
  for (std::size_t number = 0; number < runs.size(); ++number) {
    for (const SweptValue& value : point.values) csv.text(value.text);
    csv.text(entry.method).number(number);
    for (const MeasureInfo& measure : kMeasures) {
      const std::optional<double> value = runs[number].values[measure.id];
      value ? csv.number(*value) : csv.empty();
    }
    csv.number(runs[number].overloaded ? 1 : 0).end_row();
  }
}

void write_study_csv(std::ostream& out, const StudyResult& study) {
  CsvWriter csv(out);
  for (const SweptValue& value : study.points.front().values) csv.text(value.key);
  csv.text("method").text("replication");
  for (const MeasureInfo& measure : kMeasures) csv.text(measure.name);
  csv.text("overloaded").end_row();
  for (const PointResult& point : study.points) {
    for (const StudyEntry& entry : point.entries) write_study_rows(csv, point, entry);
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

void add_differences(Json& form, const char* name, const std::optional<Estimates>& differences) {
  using enum MeasureId;
  if (!differences) return;
  for (const MeasureId measure : {kOrdersPerHour, kCycleTimeP95, kRackMoves, kDistance}) {
    form[name][info_of(measure).name] = difference_json((*differences)[measure]);
  }
}

Json point_result_json(const PointResult& point) {
  constexpr std::array kVerdictWords{"meets", "misses", "close"};
  Json form;
  form["values"] = values_json(point.values);
  for (const StudyEntry& entry : point.entries) {
    Json& method = form["methods"][entry.method];
    method["replications"] = entry.performance.replications.size();
    if (entry.verdict) method["verdict"] = kVerdictWords.at(static_cast<std::size_t>(*entry.verdict));
    method["analytic"]["history"] = objective_json(entry.history);
    method["analytic"]["holdout"] = objective_json(entry.holdout);
    add_performance(method, entry.performance);
    add_differences(method, "versus_baseline", entry.versus_baseline);
    add_differences(method, "versus_first", entry.versus_first);
  }
  return form;
}

Json capacity_json(const StudyResult& study) {
  if (study.answers.empty()) return nullptr;
  const CapacitySettings& target = study.scenario.study.capacity;
  const auto or_null = [](std::optional<double> value) { return value ? Json(*value) : Json(); };
  Json capacity;
  capacity["target"]["orders_per_hour"] = or_null(target.orders_per_hour);
  capacity["target"]["cycle_time_p95_s"] = or_null(target.cycle_time_p95_s);
  for (const CapacityAnswer& answer : study.answers) {
    Json& form = capacity["answers"].emplace_back();
    form["values"] = values_json(answer.values);
    form["method"] = answer.method;
    form["met"] = answer.met;
    form["agvs"] = answer.chosen.agvs;
    form["stations"] = answer.chosen.stations;
    form["cost"] = answer.cost;
    form["point"] = answer.point;
    form["full_load_orders_per_hour"] = estimate_json(answer.full_load);
    form["bottleneck"] = bottleneck_json(answer.bottleneck);
    form["text"] = answer_text(answer, study);
  }
  return capacity;
}

}  // namespace

std::string summary_json(const StudyResult& study) {
  Json summary = summary_head("study", study.scenario, study.input, notes_on(study));
  Json& form = summary["study"];
  for (const SweptValue& value : study.points.front().values) form["keys"].push_back(value.key);
  form["capacity"] = capacity_json(study);
  for (const PointResult& point : study.points) form["points"].push_back(point_result_json(point));
  return summary_text(summary);
}

void save_study(const std::filesystem::path& folder, const StudyResult& study) {
  save_file(folder / "study.csv", [&](std::ostream& out) { write_study_csv(out, study); });
  save_text(folder / "summary.json", summary_json(study));
}

}  // namespace fishbone
