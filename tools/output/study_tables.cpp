#include <fmt/format.h>

#include <algorithm>

#include "tools/output/findings/answers.hpp"
#include "tools/output/findings/limits.hpp"
#include "tools/output/tables.hpp"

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

TextTable sweep_table(const StudyResult& study) {
  const PointResult& first = study.points.front();
  std::vector<std::string> header =
      leading_cells(first.values, &SweptValue::key, "method", "limit (a guess)");
  const std::size_t text_columns = header.size();
  SweepColumns columns;
  for (const PointResult& point : study.points) {
    columns.has_rivals = columns.has_rivals || point.entries.size() > 1;
    columns.has_cycle_times =
        columns.has_cycle_times || point.scenario.simulation.load.arrivals != Arrivals::kBacklog;
  }
  header.emplace_back(kRateHeading);
  if (columns.has_rivals) header.push_back("against " + first.baseline);
  const SweptValue& value = first.values.front();
  // A bare number would not say what it counts.
  header.push_back("against " + (is_ascii_digit(value.text.front()) ? describe_values({value}) : value.text));
  if (columns.has_cycle_times) header.emplace_back("95% done in (s)");
  TextTable table(fmt::format("Means and paired differences{}", kIntervalKey), header, text_columns);
  for (std::size_t index = 0; index < std::min(study.points.size(), kMostPointsShown); ++index) {
    for (const StudyEntry& entry : study.points[index].entries)
      table.add(sweep_row(study.points[index], entry, columns));
  }
  return table;
}

std::string limit_cell(const Bottleneck& limit) {
  return fmt::format("{}{}", resource_name(limit.resource), limit.is_a_guess() ? " (a guess)" : "");
}

std::string cost_cell(const CapacityAnswer& answer, const StudyEntry& entry) {
  if (answer.met) return cost_in_words(answer.cost);
  return entry.verdict == Verdict::kClose ? "too close" : "not met";
}

TextTable answers_table(const StudyResult& study, std::span<const CapacityAnswer> answers) {
  std::vector<std::string> header =
      leading_cells(study.answers.front().values, &SweptValue::key, "method", "limit");
  const std::size_t text_columns = header.size();
  const auto size_of = [&](const CapacityAnswer& answer) -> const SiteSize& {
    return study.entry_of(answer).site;
  };
  const bool has_chargers = study.scenario.study.capacity.chooses_chargers();
  // Where all answers have the same racks, the text gives them.
  const bool do_racks_differ = std::ranges::any_of(study.answers, [&](const CapacityAnswer& answer) {
    return size_of(answer).racks != size_of(study.answers.front()).racks;
  });
  header.insert(header.end(), {"AGVs", "stations"});
  if (has_chargers) header.emplace_back("chargers");
  if (do_racks_differ) header.insert(header.end(), {"racks", "area (m2)"});
  header.insert(header.end(), {"cost", kRateHeading});
  const bool is_about_days = study.scenario.study.capacity.is_about_days();
  if (is_about_days) header.emplace_back("days met");
  const bool is_on_file = std::ranges::all_of(
      study.answers, [](const CapacityAnswer& answer) { return answer.file.has_value(); });
  if (is_on_file) header.emplace_back("worst day");
  TextTable table(fmt::format("The answer for each {}{}",
                              study.scenario.study.choose.empty() ? "slotting" : "swept point", kIntervalKey),
                  header, text_columns);
  for (const CapacityAnswer& answer : answers) {
    const StudyEntry& entry = study.entry_of(answer);
    std::vector<std::string> row =
        leading_cells(answer.values, &SweptValue::text, answer.method, limit_cell(answer.limit));
    row.insert(row.end(), {grouped(answer.chosen.agvs), grouped(answer.chosen.stations)});
    if (has_chargers) row.push_back(counted(entry.site.chargers));
    if (do_racks_differ) row.insert(row.end(), {counted(entry.site.racks), grouped(entry.site.area_m2)});
    row.insert(row.end(), {cost_cell(answer, entry),
                           measure_cell(entry.performance.estimates, MeasureId::kSustainedOrdersPerHour)});
    if (is_about_days)
      row.push_back(entry.days ? fmt::format("{} of {}", entry.days->met, entry.days->simulated) : "-");
    if (is_on_file) row.push_back(share_on_time(entry.worst_day.value().share().value_or(1)));
    table.add(row);
  }
  return table;
}

}  // namespace

std::vector<TextTable> tables_of(const StudyResult& study) {
  if (study.answers.empty()) return {sweep_table(study)};
  const StudySettings& settings = study.scenario.study;
  std::vector<TextTable> tables =
      settings.choose.empty() ? std::vector{answers_table(study, study.answers)} : design_tables(study);
  if (!settings.choose.empty() && !settings.sweep.empty()) {
    std::vector<CapacityAnswer> leading;
    for (const CapacityAnswer* answer : study.leading_answers()) leading.push_back(*answer);
    tables.push_back(answers_table(study, leading));
  }
  const CapacityAnswer& hardest = *study.leading_answers().back();
  if (!hardest.trials.empty())
    tables.push_back(
        what_ifs_table(hardest.trials, settings.choose.empty() ? method_and_place(hardest) : hardest.method));
  return tables;
}

}  // namespace fishbone
