#include "tools/output/study_files.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "tools/experiment/workers/files.hpp"
#include "tools/formats/csv_writer.hpp"
#include "tools/output/design_files.hpp"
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
    if (entry.worst_day) method["worst_day_on_time_share"] = or_null(entry.worst_day->share());
    method["analytic"]["history"] = objective_json(entry.history);
    method["analytic"]["holdout"] = objective_json(entry.holdout);
    method["site"] = site_json(entry.site);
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
  form["holds_up_to_growth"] = sensitivity->growth;
  form["not_at_growth"] = or_null(sensitivity->unmet_growth);
  form["agvs_if_picks_slower"] = or_null(sensitivity->agvs_if_picks_slower);
  form["agvs_if_agvs_slower"] = or_null(sensitivity->agvs_if_agvs_slower);
  return form;
}

Json day_json(const DayOutcome& day, bool has_dates) {
  Json form;
  form["date"] = date_text(day, has_dates);
  form["orders"] = day.orders;
  form["lines"] = day.lines;
  form["on_time_share"] = or_null(day.share());
  form["met"] = day.is_met();
  if (day.cycle_time) form["within_s"] = day.cycle_time->count();
  return form;
}

void add_file_days(Json& form, const FileDaysResult& file, const DayOutcome& worst) {
  Json& worst_form = form["worst_day"] = day_json(worst, file.has_dates);
  const Seconds midnight = Day::of(worst.start).start();
  worst_form["from_h"] = Hours(worst.curves_from - midnight).count();
  worst_form["until_h"] = Hours(worst.curves_until - midnight).count();
  worst_form["arrived"] = worst.arrived;
  worst_form["done"] = worst.done;
  for (const DayOutcome& day : file.days) form["by_day"].push_back(day_json(day, file.has_dates));
  form["out_of_reach"] = file.out_of_reach;
  if (!file.lenient) return;
  Json& lenient = form["with_one_bad_day_in_twenty"];
  lenient["agvs"] = file.lenient->agvs;
  lenient["stations"] = file.lenient->stations;
  lenient["chargers"] = file.lenient->chargers > 0 ? Json(file.lenient->chargers) : form.at("chargers");
  lenient["cost"] = file.lenient_cost;
}

Json cost_parts_json(const CostParts& parts) {
  Json form;
  form["agvs"] = parts.agvs;
  form["stations"] = parts.stations;
  form["chargers"] = parts.chargers;
  form["racks"] = parts.racks;
  form["open_orders"] = parts.open_orders;
  form["area"] = parts.area;
  form["refill_stations"] = parts.refill_stations;
  return form;
}

void add_alternative(Json& all, const Alternative& other) {
  constexpr std::array kNames{"no_refills", "no_batteries", "one_bin_a_sku", "half_the_bins",
                              "twice_the_bins"};
  Json& form = all[kNames.at(static_cast<std::size_t>(other.kind))];
  form["agvs"] = or_null(other.agvs);
  form["bins_a_rack"] = other.bins_a_rack;
  form["racks"] = other.racks;
  form["area_m2"] = other.area_m2;
}

Json choice_json(const CapacityAnswer& answer, const StudyResult& study) {
  Json form;
  form["values"] = values_json(answer.values);
  form["method"] = answer.method;
  form["met"] = answer.met;
  form["agvs"] = answer.chosen.agvs;
  form["stations"] = answer.chosen.stations;
  form.update(site_json(study.entry_of(answer).site));
  form["cost"] = answer.cost;
  form["cost_parts"] = cost_parts_json(answer.cost_parts);
  return form;
}

Json answer_json(const CapacityAnswer& answer, const StudyResult& study) {
  const StudyEntry& entry = study.entry_of(answer);
  Json form = choice_json(answer, study);
  form["slotting_fitted_to"] = nullptr;
  if (const std::optional<Candidate>& site = answer.fitted_to)
    form["slotting_fitted_to"] = {{"agvs", site->agvs}, {"stations", site->stations}};
  form["point"] = answer.point;
  form["full_load_orders_per_hour"] =
      estimate_json(entry.performance.estimates[MeasureId::kSustainedOrdersPerHour]);
  add_days(form, entry.days);
  form["day_h"] = answer.day ? Json(Hours(*answer.day).count()) : Json();
  for (const char* name : {"worst_day", "by_day", "out_of_reach", "with_one_bad_day_in_twenty"})
    form[name] = nullptr;
  if (answer.file) add_file_days(form, *answer.file, entry.worst_day.value());
  form["bottleneck"] = bottleneck_json(answer.limit);
  form["trials"] = trials_json(answer.trials);
  form["firmness"] = sensitivity_json(answer.firmness);
  form["alternatives"] = Json::object();
  for (const Alternative& other : answer.alternatives) add_alternative(form["alternatives"], other);
  form["text"] = findings_on(answer, study).texts();
  return form;
}

Json capacity_json(const StudyResult& study) {
  if (study.answers.empty()) return nullptr;
  const CapacitySettings& target = study.scenario.study.capacity;
  Json capacity;
  capacity["target"]["orders_per_hour"] = or_null(target.orders_per_hour);
  capacity["target"]["cycle_time_p95_s"] = or_null(target.cycle_time_p95_s);
  capacity["target"]["days_met"] = target.is_about_days() ? Json(target.days_met) : Json();
  capacity["target"]["on_time"] = or_null(target.on_time);
  for (const CapacityAnswer& answer : study.answers)
    capacity["answers"].push_back(answer_json(answer, study));
  if (study.design) capacity["recommended"] = study.design->answer;
  capacity["explained"] = study.leading_answers().back() - study.answers.data();
  return capacity;
}

Json option_json(const DesignOption& option) {
  constexpr std::array kBasisWords{"bound", "forecast", "replays", "search"};
  Json form;
  form["values"] = values_json(option.values);
  form["method"] = option.method.empty() ? Json() : Json(option.method);
  form["basis"] = kBasisWords.at(static_cast<std::size_t>(option.basis));
  form["extra_cost"] = or_null(option.extra_cost);
  form["costs_even_more"] = option.costs_even_more;
  return form;
}

Json design_json(const StudyResult& study) {
  if (!study.design || !study.design->choice) return nullptr;
  const DesignChoice& choice = *study.design->choice;
  Json form = choice_json(study.answers.at(study.design->answer), study);
  form["values"] = values_json(choice.values);
  form["rack_size_m"] = study.design->scenario.simulation.racks.size_m;
  form["combinations"] = choice.combinations;
  form["no_difference"] = choice.indifferent_keys;
  form["others"] = Json::array();
  for (const DesignOption& option : choice.others) form["others"].push_back(option_json(option));
  return form;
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
  form["design"] = design_json(study);
  form["best"] = leader_json(study);
  for (const PointResult& point : study.points) form["points"].push_back(point_result_json(point));
  return summary_text(summary);
}

void save_study(const std::filesystem::path& folder, const StudyResult& study) {
  save_file(folder / "study.csv", [&](std::ostream& out) { write_study_csv(out, study); });
  if (study.design) save_design(folder, study);
  save_text(folder / "summary.json", summary_json(study));
}

}  // namespace fishbone
