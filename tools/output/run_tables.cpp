#include <fmt/format.h>

#include <algorithm>

#include "tools/output/findings/limits.hpp"
#include "tools/output/tables.hpp"

namespace fishbone {
namespace {

const char* source_of_figures(const RunResult& run) {
  if (run.was_replayed()) return "Measured";
  return run.is_by_forecast() ? "Forecast" : "Predicted by the paper's model of tours";
}

std::string saving_cell(const std::optional<Estimate>& saving) {
  return percent_with_interval(saving) +
         (saving && saving->half_width && !saving->is_significant() ? " n.s." : "");
}

std::vector<std::string> totals_cells(const MethodResult& method, const RunResult& run) {
  if (run.was_replayed())
    return {grouped(method.validation.rack_moves.measured), grouped(method.validation.metres.measured)};
  if (run.is_by_forecast())
    return {grouped(method.forecast.value().rack_moves), grouped(method.forecast.value().distance.metres())};
  const Objective& model = method.replayed.total;
  return {grouped(static_cast<double>(model.rack_moves)), grouped(model.distance().metres())};
}

/// With rivals a method's moves and metres are given as savings, and alone as totals.
std::vector<std::string> method_row(std::size_t index, const RunResult& run) {
  constexpr MeasureId kRate = MeasureId::kSustainedOrdersPerHour;
  const MethodResult& method = run.methods[index];
  const auto against = std::ranges::find_if(run.comparisons, [&](const Comparison& comparison) {
    return comparison.method == index && comparison.baseline == run.baseline;
  });
  const bool is_rival = against != run.comparisons.end();
  std::vector<std::string> row{method.name};
  if (run.was_replayed()) row.push_back(measure_cell(method.performance.estimates, kRate));
  if (run.is_by_forecast()) {
    const std::optional<double> rate = method.forecast.value().orders_per_working_hour;
    row.push_back(rate ? grouped(*rate, 1) : "-");
  }
  if (run.methods.size() == 1) {
    for (std::string& cell : totals_cells(method, run)) row.push_back(std::move(cell));
  } else {
    const Savings savings = is_rival ? run.savings_in(*against) : Savings{};
    if (run.was_replayed())
      row.push_back(difference_cell(is_rival ? against->simulated[kRate] : std::nullopt));
    row.insert(row.end(), {saving_cell(savings.rack_moves), saving_cell(savings.distance)});
  }
  const Arrivals arrivals = run.scenario.simulation.load.arrivals;
  if (run.was_replayed() && arrivals != Arrivals::kBacklog)
    row.push_back(cycle_time_cell(method.performance, arrivals));
  if (const std::optional<Estimate>& on_time = method.performance.estimates[MeasureId::kOnTimeShare])
    row.push_back(share_on_time(on_time->mean));
  return row;
}

TextTable methods_table(const RunResult& run) {
  std::vector<std::string> header{"method"};
  if (run.was_replayed() || run.is_by_forecast()) header.emplace_back(kRateHeading);
  if (run.methods.size() == 1) {
    header.insert(header.end(), {"rack moves", "metres"});
  } else {
    if (run.was_replayed()) header.push_back("against " + run.methods[run.baseline].name);
    header.insert(header.end(), {"rack moves saved", "travel saved"});
  }
  if (run.was_replayed() && run.scenario.simulation.load.arrivals != Arrivals::kBacklog)
    header.emplace_back("95% done in (s)");
  if (run.methods.front().performance.estimates[MeasureId::kOnTimeShare]) header.emplace_back("on time");
  const char* split = run.has_holdout() ? "held-out" : "the history's";
  const bool has_intervals =
      run.was_replayed() ? run.scenario.replications > 1 : !run.is_by_forecast() && run.methods.size() > 1;
  TextTable table(fmt::format("{} on {} orders{}", source_of_figures(run),
                              run.book.replays_all ? "all" : split, has_intervals ? kIntervalKey : ""),
                  header);
  for (std::size_t index = 0; index < run.methods.size(); ++index) table.add(method_row(index, run));
  return table;
}

}  // namespace

std::vector<TextTable> tables_of(const RunResult& run) {
  std::vector<TextTable> tables{methods_table(run)};
  if (!run.trials.empty())
    tables.push_back(what_ifs_table(run.trials, run.methods[run.recommended.method].name));
  return tables;
}

TextTable what_ifs_table(std::span<const WhatIfResult> trials, const std::string& under) {
  TextTable table("What a little more buys at full load, under " + under, {"change", kRateHeading});
  for (const WhatIfResult& trial : trials) table.add({what_if_in_words(trial), difference_cell(trial.gain)});
  return table;
}

}  // namespace fishbone
