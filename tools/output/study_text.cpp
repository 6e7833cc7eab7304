#include <fmt/format.h>

#include <algorithm>

#include "tools/output/bottleneck_text.hpp"
#include "tools/output/output.hpp"
#include "tools/output/study_findings.hpp"
#include "tools/output/wording.hpp"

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

std::string difference_cell(const std::optional<Estimate>& change) {
  if (!change) return "-";
  if (!change->half_width) return with_sign(change->mean, 1);
  return fmt::format("{} ± {}{}", with_sign(change->mean, 1), grouped(*change->half_width, 1),
                     change->is_significant() ? "" : " n.s.");
}

std::string rate_cell(const std::optional<Estimates>& differences) {
  return difference_cell(differences ? (*differences)[MeasureId::kSustainedOrdersPerHour] : std::nullopt);
}

std::vector<std::string> sweep_row(const PointResult& point, const StudyEntry& entry) {
  const Performance& performance = entry.performance;
  std::vector<std::string> row = leading_cells(point.values, &SweptValue::text, entry.method,
                                               resource_name(performance.bottleneck.resource));
  row.insert(row.end(), {measure_cell(performance.estimates, MeasureId::kSustainedOrdersPerHour),
                         rate_cell(entry.versus_baseline), rate_cell(entry.versus_first),
                         cycle_time_cell(performance, point.scenario.simulation.load.arrivals)});
  return row;
}

std::string sweep_text(const StudyResult& result) {
  constexpr std::size_t kMostPoints = 60;
  const PointResult& first = result.points.front();
  std::vector<std::string> header = leading_cells(first.values, &SweptValue::key, "method", "limit");
  const std::size_t text_columns = header.size();
  header.insert(header.end(), {"sustained orders/h", "against " + first.baseline,
                               "against " + first.values.front().text, "95% done in (s)"});
  TextTable table("Means and paired differences ± 95% interval; n.s. is not significant", header,
                  text_columns);
  for (std::size_t index = 0; index < std::min(result.points.size(), kMostPoints); ++index) {
    for (const StudyEntry& entry : result.points[index].entries)
      table.add(sweep_row(result.points[index], entry));
  }
  const std::size_t unshown = result.points.size() - std::min(result.points.size(), kMostPoints);
  return table.text() +
         (unshown > 0 ? fmt::format("  and {} in study.csv\n", counted(unshown, "more point")) : "") +
         (result.leader ? as_paragraph(leader_text(*result.leader, result)) : "");
}

std::string target_in_words(const CapacitySettings& target) {
  const double rate = target.orders_per_hour.value_or(0);
  if (!target.cycle_time_p95_s) return fmt::format("sustain {:g} orders a working hour", rate);
  return fmt::format("95% of orders done within {:g} s on {:g}% of days{}", *target.cycle_time_p95_s,
                     100 * target.days_met,
                     target.orders_per_hour ? fmt::format(", at {:g} orders an hour", rate) : "");
}

std::string trials_table(const CapacityAnswer& answer) {
  if (answer.trials.empty()) return "";
  TextTable table("What a little more buys under " + answer.method, {"change", "sustained orders/h"});
  for (const ReliefTrial& trial : answer.trials)
    table.add({relief_in_words(trial), difference_cell(trial.gain)});
  return table.text();
}

std::string capacity_text(const StudyResult& result, const CapacitySettings& target) {
  std::vector<std::string> header =
      leading_cells(result.answers.front().values, &SweptValue::key, "method", "limit");
  const std::size_t text_columns = header.size();
  header.insert(header.end(), {"AGVs", "stations", "cost", "sustained orders/h"});
  if (target.cycle_time_p95_s) header.emplace_back("days met");
  TextTable table("Target: " + target_in_words(target), header, text_columns);
  std::string reasons;
  for (const CapacityAnswer& answer : result.answers) {
    const StudyEntry& entry = chosen_entry(answer, result);
    std::vector<std::string> row =
        leading_cells(answer.values, &SweptValue::text, answer.method, resource_name(answer.bottleneck()));
    if (answer.met) {
      row.insert(row.end(), {grouped(answer.chosen.agvs), grouped(answer.chosen.stations),
                             grouped(answer.cost, answer.cost == std::round(answer.cost) ? 0 : 2),
                             measure_cell(entry.performance.estimates, MeasureId::kSustainedOrdersPerHour)});
      if (entry.days) row.push_back(fmt::format("{} of {}", entry.days->met, entry.days->simulated));
    } else {
      row.emplace_back("not met");
    }
    table.add(row);
    std::vector<std::string> sentences = answer_text(answer, result);
    if (!answer.values.empty())
      sentences.insert(sentences.begin(), "At " + describe_values(answer.values) + ':');
    reasons += as_paragraph(sentences) + trials_table(answer);
  }
  return table.text() + reasons;
}

}  // namespace

std::string result_text(const StudyResult& study) {
  std::size_t runs = 0;
  for (const PointResult& point : study.points) {
    for (const StudyEntry& entry : point.entries) runs += entry.performance.replications.size();
  }
  return fmt::format(
      "{}: {}, {}\n{}{}", study.scenario.name, counted(study.points.size(), "point"), counted(runs, "run"),
      study.answers.empty() ? sweep_text(study) : capacity_text(study, study.scenario.study.capacity),
      as_paragraph(notes_on(study)));
}

std::string result_text(const WorkDone& work) {
  return fmt::format("Computed {} and {}; found {} in the store.\n",
                     counted(work.slottings_computed, "slotting"), counted(work.runs_computed, "run"),
                     counted(work.runs_found, "run"));
}

std::string result_text(const SlurmSubmission& jobs, const std::filesystem::path& out) {
  const std::string array =
      fmt::format("Submitted array job {} with {}.\n", jobs.array_job, counted(jobs.tasks, "task"));
  return fmt::format("{}Submitted merge job {}, which writes the results to {}.\nLogs: {}\n",
                     jobs.tasks > 0 ? array : "", jobs.merge_job, out.string(), jobs.logs.string());
}

}  // namespace fishbone
