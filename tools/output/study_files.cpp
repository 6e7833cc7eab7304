#include "tools/output/study_files.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "tools/experiment/workers/files.hpp"
#include "tools/formats/csv_writer.hpp"
#include "tools/output/findings/answers.hpp"
#include "tools/output/headline.hpp"
#include "tools/output/output.hpp"
#include "tools/output/result_json.hpp"

namespace fishbone {
namespace {

/// `overloaded` stands after this measure, and later ones after it, so that no column ever moves.
constexpr MeasureId kBeforeOverloaded = MeasureId::kUnitsEnd;

void write_study_rows(CsvWriter& csv, const PointResult& point, const StudyEntry& entry) {
  const Replications runs = entry.performance.replications;
  for (std::size_t number = 0; number < runs.size(); ++number) {
    for (const SweptValue& value : point.values) csv.text(value.text);
    csv.text(entry.method).number(number);
    for (const MeasureInfo& measure : kMeasures) {
      const std::optional<double> value = runs[number].values[measure.id];
      value ? csv.number(*value) : csv.empty();
      if (measure.id == kBeforeOverloaded) csv.number(runs[number].overloaded ? 1 : 0);
    }
    csv.end_row();
  }
}

void write_study_csv(std::ostream& out, const StudyResult& study) {
  CsvWriter csv(out);
  for (const SweptValue& value : study.points.front().values) csv.text(value.key);
  csv.text("method").text("replication");
  for (const MeasureInfo& measure : kMeasures) {
    csv.text(measure.name);
    if (measure.id == kBeforeOverloaded) csv.text("overloaded");
  }
  csv.end_row();
  for (const PointResult& point : study.points) {
    for (const StudyEntry& entry : point.entries) write_study_rows(csv, point, entry);
  }
}

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

void add_days(Json& form, const std::optional<DayCount>& days) {
  form["days_met"] = days ? Json(days->share_met()) : Json();
  form["days"] = days ? days->simulated : 0;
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
  for (const MeasureId measure :
       {kSustainedOrdersPerHour, kOrdersPerHour, kCycleTimeP95, kRackMoves, kDistance}) {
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
    if (entry.verdict) add_days(method, entry.days);
    method["analytic"]["history"] = objective_json(entry.history);
    method["analytic"]["holdout"] = objective_json(entry.holdout);
    add_performance(method, entry.performance);
    add_differences(method, "versus_baseline", entry.versus_baseline);
    add_differences(method, "versus_first", entry.versus_first);
  }
  return form;
}

Json sensitivity_json(const std::optional<Sensitivity>& sensitivity) {
  if (!sensitivity) return nullptr;
  Json form;
  form["holds_up_to_orders_per_hour"] = sensitivity->orders_per_hour;
  form["not_at_orders_per_hour"] = or_null(sensitivity->unmet_orders_per_hour);
  form["agvs_if_picks_slower"] = or_null(sensitivity->agvs_if_picks_slower);
  form["agvs_if_agvs_slower"] = or_null(sensitivity->agvs_if_agvs_slower);
  return form;
}

Json answer_json(const CapacityAnswer& answer, const StudyResult& study) {
  const StudyEntry& entry = chosen_entry(answer, study);
  Json form;
  form["values"] = values_json(answer.values);
  form["method"] = answer.method;
  form["met"] = answer.met;
  form["agvs"] = answer.chosen.agvs;
  form["stations"] = answer.chosen.stations;
  form["cost"] = answer.cost;
  form["point"] = answer.point;
  form["full_load_orders_per_hour"] =
      estimate_json(entry.performance.estimates[MeasureId::kSustainedOrdersPerHour]);
  add_days(form, entry.days);
  form["day_h"] = answer.day ? Json(Hours(*answer.day).count()) : Json();
  form["bottleneck"] = bottleneck_json(answer.limit);
  form["trials"] = trials_json(answer.trials);
  form["firmness"] = sensitivity_json(answer.firmness);
  form["text"] = findings_on(answer, study).texts();
  return form;
}

Json capacity_json(const StudyResult& study) {
  if (study.answers.empty()) return nullptr;
  const CapacitySettings& target = study.scenario.study.capacity;
  Json capacity;
  capacity["target"]["orders_per_hour"] = or_null(target.orders_per_hour);
  capacity["target"]["cycle_time_p95_s"] = or_null(target.cycle_time_p95_s);
  capacity["target"]["days_met"] = target.cycle_time_p95_s ? Json(target.days_met) : Json();
  for (const CapacityAnswer& answer : study.answers)
    capacity["answers"].push_back(answer_json(answer, study));
  return capacity;
}

Json leader_json(const StudyResult& study) {
  if (!study.leader) return nullptr;
  const SweepLeader::Place best = study.leader->best;
  Json form;
  form["point"] = best.point;
  form["method"] = study.points[best.point].entries[best.entry].method;
  form["lead_orders_per_hour"] = difference_json(study.leader->lead);
  form["text"] = findings_on(*study.leader, study).texts();
  return form;
}

}  // namespace

std::string summary_json(const StudyResult& study) {
  Json summary = summary_head("study", study.scenario, study.input);
  Headline(study).add_to(summary);
  Json& form = summary["study"];
  for (const SweptValue& value : study.points.front().values) form["keys"].push_back(value.key);
  form["capacity"] = capacity_json(study);
  form["best"] = leader_json(study);
  for (const PointResult& point : study.points) form["points"].push_back(point_result_json(point));
  return summary_text(summary);
}

void save_study(const std::filesystem::path& folder, const StudyResult& study) {
  save_file(folder / "study.csv", [&](std::ostream& out) { write_study_csv(out, study); });
  save_text(folder / "summary.json", summary_json(study));
}

}  // namespace fishbone
