#include "tools/study/study_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/run/methods.hpp"
#include "tools/run/wording.hpp"

namespace fishbone {
namespace {

std::vector<std::string> leading_cells(const std::vector<SweptValue>& values, std::string SweptValue::*part,
                                       const std::string& method, const std::string& bottleneck) {
  std::vector<std::string> cells;
  cells.reserve(values.size() + 2);
  for (const SweptValue& value : values) cells.push_back(value.*part);
  cells.insert(cells.end(), {method, bottleneck});
  return cells;
}

std::string difference_cell(const StudyEntry& entry, const StudyEntry* other) {
  const std::optional<Estimate> change =
      other != nullptr ? paired_difference(entry.runs, other->runs, "orders_per_hour") : std::nullopt;
  if (!change) return "-";
  if (!change->half_width) return with_sign(change->mean, 1);
  return fmt::format("{} ± {}{}", with_sign(change->mean, 1), grouped(*change->half_width, 1),
                     change->is_significant() ? "" : " n.s.");
}

std::vector<std::string> sweep_row(const StudyResult& result, std::size_t index, const StudyEntry& entry) {
  const StudyPoint& point = *result.points[index].point;
  const SimulationSettings& settings = point.scenario.simulation;
  std::vector<std::string> row = leading_cells(point.values, &SweptValue::text, entry.method,
                                               find_bottleneck(entry.runs, settings).name);
  row.insert(row.end(), {with_interval(estimate_of(entry.runs, "orders_per_hour"), 1),
                         difference_cell(entry, result.baseline_for(index, entry)),
                         difference_cell(entry, result.first_for(index, entry)),
                         cycle_time_cell(entry.runs, settings.load)});
  return row;
}

std::string sweep_text(const StudyResult& result) {
  constexpr std::size_t kMostPoints = 60;
  const StudyPoint& first = *result.points.front().point;
  const std::vector<std::string> methods = methods_of(first.scenario);
  std::vector<std::string> header = leading_cells(first.values, &SweptValue::key, "method", "limit");
  const std::size_t text_columns = header.size();
  header.insert(header.end(), {"orders/h", "against " + methods.at(baseline_among(methods)),
                               "against " + first.values.front().text, "95% done in (s)"});
  TextTable table("Means and paired differences ± 95% interval; n.s. is not significant", header,
                  text_columns);
  for (std::size_t index = 0; index < std::min(result.points.size(), kMostPoints); ++index) {
    for (const StudyEntry& entry : result.points[index].entries) table.add(sweep_row(result, index, entry));
  }
  const std::size_t unshown = result.points.size() - std::min(result.points.size(), kMostPoints);
  return table.text() +
         (unshown > 0 ? fmt::format("  and {} in study.csv\n", counted(unshown, "more point")) : "");
}

std::string target_in_words(const CapacitySettings& target) {
  std::string rate = fmt::format("{:g} orders an hour", target.orders_per_hour.value_or(0));
  if (!target.cycle_time_p95_s) return rate;
  return fmt::format("95% of orders done within {:g} s{}", *target.cycle_time_p95_s,
                     target.orders_per_hour ? ", at " + rate : "");
}

std::string capacity_text(const StudyResult& result, const CapacitySettings& target) {
  std::vector<std::string> header =
      leading_cells(result.answers.front().values, &SweptValue::key, "method", "limit");
  const std::size_t text_columns = header.size();
  header.insert(header.end(), {"AGVs", "stations", "cost", "95% done in (s)", "orders/h at full load"});
  TextTable table("Target: " + target_in_words(target), header, text_columns);
  std::string reasons;
  for (const CapacityAnswer& answer : result.answers) {
    std::vector<std::string> row =
        leading_cells(answer.values, &SweptValue::text, answer.method, answer.bottleneck.name);
    if (answer.met) {
      row.insert(row.end(), {grouped(answer.chosen.agvs), grouped(answer.chosen.stations),
                             grouped(answer.cost, answer.cost == std::round(answer.cost) ? 0 : 2),
                             cycle_time_cell(result.entry_at(answer.point, answer.method)->runs,
                                             result.points[answer.point].point->scenario.simulation.load),
                             with_interval(answer.most_throughput, 1)});
    } else {
      row.emplace_back("not met");
    }
    table.add(row);
    std::vector<std::string> sentences = answer.text;
    if (!answer.values.empty())
      sentences.insert(sentences.begin(), "At " + describe_values(answer.values) + ':');
    reasons += as_paragraph(sentences);
  }
  return table.text() + reasons;
}

}  // namespace

std::string study_text(const StudyResult& result, const Scenario& scenario) {
  std::size_t runs = 0;
  for (const PointResult& each : result.points) {
    for (const StudyEntry& entry : each.entries) runs += entry.runs.size();
  }
  return fmt::format(
      "{}: {}, {}\n{}{}", scenario.name, counted(result.points.size(), "point"), counted(runs, "run"),
      result.answers.empty() ? sweep_text(result) : capacity_text(result, scenario.study.capacity),
      as_paragraph(result.notes));
}

}  // namespace fishbone
