#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "tools/output/bottleneck_text.hpp"
#include "tools/output/headline.hpp"
#include "tools/output/notes.hpp"
#include "tools/output/study_findings.hpp"

namespace fishbone {
namespace {

std::vector<std::string> leading_cells(const std::vector<SweptValue>& values, std::string SweptValue::*part,
                                       const std::string& method, std::string_view bottleneck) {
  std::vector<std::string> cells;
  cells.reserve(values.size() + 2);
  for (const SweptValue& value : values) cells.push_back(value.*part);
  cells.insert(cells.end(), {method, std::string(bottleneck)});
  return cells;
}

std::string rate_cell(const std::optional<Estimates>& differences) {
  return difference_cell(differences ? (*differences)[MeasureId::kSustainedOrdersPerHour] : std::nullopt);
}

/// The columns that would be empty in a sweep are left out.
struct SweepColumns {
  bool has_rivals = false;
  bool has_cycle_times = false;
};

std::vector<std::string> sweep_row(const PointResult& point, const StudyEntry& entry, SweepColumns columns) {
  const Performance& performance = entry.performance;
  std::vector<std::string> row = leading_cells(point.values, &SweptValue::text, entry.method,
                                               resource_name(performance.bottleneck.resource));
  row.push_back(measure_cell(performance.estimates, MeasureId::kSustainedOrdersPerHour));
  if (columns.has_rivals) row.push_back(rate_cell(entry.versus_baseline));
  row.push_back(rate_cell(entry.versus_first));
  if (columns.has_cycle_times)
    row.push_back(cycle_time_cell(performance, point.scenario.simulation.load.arrivals));
  return row;
}

std::string sweep_decision(const StudyResult& study) {
  if (!study.leader) return "No point shows a steady rate.";
  const SweepLeader& leader = *study.leader;
  const Performance& best = study.points[leader.best.point].entries[leader.best.entry].performance;
  const std::string rate = fmt::format(
      "Throughput is highest under {}, at {} orders a working hour", place_in_words(leader.best, study),
      grouped(best.estimates[MeasureId::kSustainedOrdersPerHour].value().mean));
  if (!leader.lead) return rate + '.';
  const char* sureness = leader.lead->is_significant() ? "and with 95% confidence that beats the next best,"
                                                       : "but that cannot be told from";
  return fmt::format("{}, {} {}.", rate, sureness, place_in_words(leader.runner_up.value(), study));
}

void add_sweep(const StudyResult& study, Headline& headline) {
  constexpr std::size_t kMostPoints = 60;
  headline.decision = sweep_decision(study);
  const PointResult& first = study.points.front();
  std::vector<std::string> header = leading_cells(first.values, &SweptValue::key, "method", "limit");
  const std::size_t text_columns = header.size();
  SweepColumns columns;
  for (const PointResult& point : study.points) {
    columns.has_rivals = columns.has_rivals || point.entries.size() > 1;
    columns.has_cycle_times =
        columns.has_cycle_times || point.scenario.simulation.load.arrivals != Arrivals::kBacklog;
  }
  header.emplace_back("sustained orders/h");
  if (columns.has_rivals) header.push_back("against " + first.baseline);
  const SweptValue& value = first.values.front();
  // A bare number would not say what it counts.
  header.push_back("against " + (is_ascii_digit(value.text.front()) ? describe_values({value}) : value.text));
  if (columns.has_cycle_times) header.emplace_back("95% done in (s)");
  TextTable& table = headline.tables.emplace_back(fmt::format("Means and paired differences{}", kIntervalKey),
                                                  header, text_columns);
  for (std::size_t index = 0; index < std::min(study.points.size(), kMostPoints); ++index) {
    for (const StudyEntry& entry : study.points[index].entries)
      table.add(sweep_row(study.points[index], entry, columns));
  }
  if (study.points.size() > kMostPoints)
    headline.reasons.push_back(fmt::format("The report and study.csv have {}.",
                                           counted(study.points.size() - kMostPoints, "more point")));
}

std::string target_in_words(const CapacitySettings& target) {
  const double rate = target.orders_per_hour.value_or(0);
  if (!target.cycle_time_p95_s) return fmt::format("sustain {:g} orders a working hour", rate);
  return fmt::format("do 95% of {} within {:g} s on {:g}% of days",
                     target.orders_per_hour ? fmt::format("{:g} orders an hour", rate) : "orders",
                     *target.cycle_time_p95_s, 100 * target.days_met);
}

/// Answers that meet the target come first, the cheapest before the others, and then those that come nearest.
/// At equal cost the baseline wins, since it needs no other slotting.
auto rank_of(const CapacityAnswer& answer, const StudyResult& study) {
  const StudyEntry& entry = chosen_entry(answer, study);
  return std::tuple(!answer.met, answer.met ? answer.cost : -entry.days.value_or(DayCount{}).share_met(),
                    answer.met && answer.method != study.points[answer.point].baseline,
                    -mean_of(entry.performance.replications, MeasureId::kSustainedOrdersPerHour));
}

/// Returns the best answer at each swept point, the best of those first.
std::vector<const CapacityAnswer*> leading_answers(const StudyResult& study) {
  std::vector<const CapacityAnswer*> ranked;
  ranked.reserve(study.answers.size());
  for (const CapacityAnswer& answer : study.answers) ranked.push_back(&answer);
  std::ranges::stable_sort(ranked, {}, [&](const CapacityAnswer* answer) { return rank_of(*answer, study); });
  std::set<std::string> points;
  std::erase_if(ranked, [&](const CapacityAnswer* answer) {
    return !points.insert(describe_values(answer->values)).second;
  });
  return ranked;
}

std::string answer_in_words(const CapacityAnswer& answer) {
  return fmt::format("{} with the slotting {}{}",
                     equipment_in_words(answer.chosen.agvs, answer.chosen.stations), answer.method,
                     answer.values.empty() ? "" : " at " + describe_values(answer.values));
}

/// A swept value may be an assumption and no choice, so the cheapest answer of a sweep is not recommended
/// alone.
std::string capacity_decision(const CapacityAnswer& best, const CapacityAnswer& worst,
                              const StudyResult& study) {
  const std::string target = target_in_words(study.scenario.study.capacity);
  const StudyEntry& entry = chosen_entry(best, study);
  if (!entry.performance.estimates[MeasureId::kSustainedOrdersPerHour])
    return fmt::format("No fleet can be shown to {}, because none has a steady rate.", target);
  if (!best.met) {
    return fmt::format("No fleet in the ranges given is shown to {}; nearest come {}{}.", target,
                       answer_in_words(best),
                       entry.verdict == Verdict::kClose ? ", which is too close to call" : "");
  }
  if (&best == &worst)
    return fmt::format("To {}, use {}: the cheapest candidate that does so with 95% confidence.", target,
                       answer_in_words(best));
  if (!worst.met) {
    return fmt::format("To {} with 95% confidence takes at least {}, and no fleet is shown to do it at {}.",
                       target, answer_in_words(best), describe_values(worst.values));
  }
  return fmt::format("To {} with 95% confidence takes from {} to {}.", target, answer_in_words(best),
                     answer_in_words(worst));
}

std::string cost_cell(const CapacityAnswer& answer, const StudyEntry& entry) {
  if (answer.met) return grouped(answer.cost, answer.cost == std::round(answer.cost) ? 0 : 2);
  return entry.verdict == Verdict::kClose ? "too close" : "not met";
}

TextTable answers_table(const StudyResult& study) {
  std::vector<std::string> header =
      leading_cells(study.answers.front().values, &SweptValue::key, "method", "limit");
  const std::size_t text_columns = header.size();
  header.insert(header.end(), {"AGVs", "stations", "cost", "sustained orders/h"});
  const bool is_about_days = study.scenario.study.capacity.cycle_time_p95_s.has_value();
  if (is_about_days) header.emplace_back("days met");
  TextTable table(fmt::format("The answer for each slotting{}", kIntervalKey), header, text_columns);
  for (const CapacityAnswer& answer : study.answers) {
    const StudyEntry& entry = chosen_entry(answer, study);
    std::vector<std::string> row =
        leading_cells(answer.values, &SweptValue::text, answer.method, resource_name(answer.bottleneck()));
    row.insert(row.end(),
               {grouped(answer.chosen.agvs), grouped(answer.chosen.stations), cost_cell(answer, entry),
                measure_cell(entry.performance.estimates, MeasureId::kSustainedOrdersPerHour)});
    if (is_about_days)
      row.push_back(entry.days ? fmt::format("{} of {}", entry.days->met, entry.days->simulated) : "-");
    table.add(row);
  }
  return table;
}

}  // namespace

Headline headline_of(const StudyResult& study) {
  Headline headline{.cautions = cautions_among(notes_on(study))};
  if (study.answers.empty()) {
    add_sweep(study, headline);
    return headline;
  }
  const std::vector<const CapacityAnswer*> leading = leading_answers(study);
  const CapacityAnswer& hardest = *leading.back();
  headline.decision = capacity_decision(*leading.front(), hardest, study);
  headline.tables.push_back(answers_table(study));
  const std::string place = hardest.values.empty() ? "" : " at " + describe_values(hardest.values);
  add_trials_table(headline, hardest.trials, hardest.method + place);
  if (!chosen_entry(hardest, study).performance.estimates[MeasureId::kSustainedOrdersPerHour])
    return headline;
  headline.reasons = reasons_for(hardest, study, !hardest.is_bottleneck_by_trial);
  if (!place.empty())
    headline.reasons.insert(headline.reasons.begin(),
                            fmt::format("What follows is for {}{}.", hardest.method, place));
  return headline;
}

}  // namespace fishbone
