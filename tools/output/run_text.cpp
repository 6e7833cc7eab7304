#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "tools/output/bottleneck_text.hpp"
#include "tools/output/findings.hpp"
#include "tools/output/output.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

std::string moves_cell(std::int64_t moves) {
  return grouped(static_cast<double>(moves));
}

std::string saving_cell(const Objective& objective, const Objective& baseline, Goal goal) {
  if (&objective == &baseline || baseline.value(goal) == 0) return "-";
  return as_percent(1 -
                    static_cast<double>(objective.value(goal)) / static_cast<double>(baseline.value(goal)));
}

/// Adds rack moves and metres, each with its saving.
void add_objective_cells(std::vector<std::string>& row, const Objective& objective,
                         const Objective& baseline) {
  row.insert(row.end(),
             {moves_cell(objective.rack_moves), saving_cell(objective, baseline, Goal::kMoves),
              grouped(objective.distance().metres()), saving_cell(objective, baseline, Goal::kDistance)});
}

void add_forecast_cells(std::vector<std::string>& row, const Forecast& forecast, const Forecast& baseline) {
  const auto saving = [&](double value, double of_baseline) {
    return &forecast == &baseline ? "-" : as_percent(1 - value / of_baseline);
  };
  row.insert(row.end(), {grouped(forecast.rack_moves), saving(forecast.rack_moves, baseline.rack_moves),
                         grouped(forecast.distance.metres()),
                         saving(forecast.distance.metres(), baseline.distance.metres())});
}

std::vector<std::string> objective_header(const char* first, bool has_holdout) {
  std::vector<std::string> header{first, "history moves", "saving", "metres", "saving"};
  if (has_holdout) header.insert(header.end(), {"holdout moves", "saving", "metres", "saving"});
  return header;
}

std::string objective_table(const RunResult& run) {
  const MethodResult& baseline = run.methods[run.baseline];
  TextTable table("Predicted by the paper's model of tours, with the saving against " + baseline.name,
                  objective_header("method", run.has_holdout()));
  for (const MethodResult& method : run.methods) {
    std::vector<std::string> row{method.name};
    add_objective_cells(row, method.history.total, baseline.history.total);
    if (run.has_holdout()) add_objective_cells(row, method.holdout.total, baseline.holdout.total);
    table.add(row);
  }
  std::vector<std::string> bounds{"lower bound"};
  const auto add_bound = [&](const LowerBound& bound) {
    bounds.insert(bounds.end(), {moves_cell(bound.rack_moves), "", grouped(bound.distance.metres()), ""});
  };
  add_bound(run.history_bound);
  if (run.has_holdout()) add_bound(run.holdout_bound);
  table.add(bounds);
  return table.text();
}

std::string work_list_table(const std::vector<WorkListPoint>& curve, bool has_holdout) {
  constexpr std::size_t kRows = 5;
  const std::optional<Forecast>& before = curve.front().forecast;
  TextTable table(
      before
          ? fmt::format(
                "Re-slotting: forecast for the {} (the figures in reslotted/relocations.csv are for tours)",
                has_holdout ? "holdout" : "history")
          : "Re-slotting: the saving against the work done (reslotted/relocations.csv)",
      before ? std::vector<std::string>{"relocations", "forecast moves", "saving", "metres", "saving"}
             : objective_header("relocations", has_holdout),
      0);
  const std::size_t last = curve.size() - 1;
  for (std::size_t at = 0; at <= last; ++at) {
    if (at > 0 && at * kRows / last == (at - 1) * kRows / last) continue;
    std::vector<std::string> row{grouped(static_cast<double>(curve[at].relocations))};
    if (before) {
      add_forecast_cells(row, curve[at].forecast.value(), *before);
    } else {
      add_objective_cells(row, curve[at].history, curve.front().history);
      if (has_holdout) add_objective_cells(row, curve[at].holdout, curve.front().holdout);
    }
    table.add(row);
  }
  return table.text();
}

std::string gap_cell(const Gap& gap) {
  return gap.predicted > 0 ? with_sign(100 * (gap.measured / gap.predicted - 1), 2) + '%' : "-";
}

std::string measured_saving_cell(const RunResult& run, const MethodResult& method,
                                 std::optional<Estimate> Savings::*which) {
  for (const Comparison& comparison : run.comparisons) {
    const std::optional<Estimate>& saving = comparison.measured.*which;
    if (comparison.baseline == run.baseline && &run.methods[comparison.method] == &method && saving)
      return as_percent(saving->mean);
  }
  return "-";
}

std::string replay_table(const RunResult& run) {
  const Scenario& scenario = run.scenario;
  const Arrivals arrivals = scenario.simulation.load.arrivals;
  std::vector<std::string> header{"method", "sustained orders/h", "moves", "saving", "metres", "saving"};
  if (arrivals != Arrivals::kBacklog) header.emplace_back("95% done in (s)");
  TextTable table(fmt::format("Measured on the {}: {}{}", run.has_holdout() ? "holdout" : "history",
                              counted(scenario.replications, "replication"),
                              scenario.replications > 1 ? ", means ± 95% interval" : ""),
                  header);
  for (const MethodResult& method : run.methods) {
    std::vector<std::string> row{
        method.name,
        measure_cell(method.performance.estimates, MeasureId::kSustainedOrdersPerHour),
        grouped(method.validation.rack_moves.measured),
        measured_saving_cell(run, method, &Savings::rack_moves),
        grouped(method.validation.metres.measured),
        measured_saving_cell(run, method, &Savings::distance)};
    if (arrivals != Arrivals::kBacklog) row.push_back(cycle_time_cell(method.performance, arrivals));
    table.add(row);
  }
  return table.text();
}

std::string validation_table(const RunResult& run) {
  TextTable table(
      "From the model to the measurement; waiting costs AGV time but no metres",
      {"method", "figure", "gap", "detours", "service", "pooling", "unfinished", "unexplained", "waiting"},
      2);
  const auto add = [&](const std::string& name, const char* unit, const Gap& gap,
                       const std::string& waiting) {
    table.add({name, unit, gap_cell(gap), with_sign(gap.detours), with_sign(gap.service),
               with_sign(gap.pooling), with_sign(gap.unfinished), with_sign(gap.other), waiting});
  };
  for (const MethodResult& method : run.methods) {
    const Validation& validation = method.validation;
    add(method.name, "metres", validation.metres,
        validation.waiting_share ? as_percent(*validation.waiting_share) : "-");
    add("", "moves", validation.rack_moves, "");
  }
  return table.text();
}

const char* mode_name(Mode mode) {
  constexpr std::array kNames{"tours", "pooled", "planned"};
  return kNames.at(static_cast<std::size_t>(mode));
}

std::string forecast_table(const RunResult& run) {
  const Forecast& baseline = run.methods[run.baseline].forecast.value();
  TextTable table(
      fmt::format("Forecast for {} mode without simulating; totals are for the whole {}",
                  mode_name(run.scenario.simulation.control.mode), run.has_holdout() ? "holdout" : "history"),
      {"method", "orders/h", "visits", "moves", "saving", "metres", "saving"});
  for (const MethodResult& method : run.methods) {
    const Forecast& forecast = method.forecast.value();
    std::vector<std::string> row{method.name,
                                 forecast.orders_per_hour ? grouped(*forecast.orders_per_hour, 1) : "-",
                                 grouped(forecast.station_visits)};
    add_forecast_cells(row, forecast, baseline);
    table.add(row);
  }
  return table.text();
}

std::string forecast_gap_table(const RunResult& run) {
  TextTable table("Measured less forecast: what remains unexplained, as a share of the measurement",
                  {"method", "orders/h", "visits", "moves", "metres"});
  const auto unexplained = [](const std::optional<Gap>& gap) {
    return gap && gap->measured > 0 ? with_sign(100 * gap->other / gap->measured, 1) + '%' : "-";
  };
  for (const MethodResult& method : run.methods) {
    const ForecastGaps& gaps = method.forecast_gaps.value();
    table.add({method.name, unexplained(gaps.orders_per_hour), unexplained(gaps.station_visits),
               unexplained(gaps.rack_moves), unexplained(gaps.metres)});
  }
  return table.text();
}

std::vector<std::string> conclusions(const RunResult& run) {
  std::vector<std::string> sentences;
  for (const Comparison& comparison : run.comparisons) {
    if (comparison.baseline == run.baseline)
      std::ranges::copy(findings_on(comparison, run), std::back_inserter(sentences));
  }
  if (!run.was_replayed()) return sentences;
  for (const MethodResult& method : run.methods)
    sentences.push_back(method.name + ": " + bottleneck_text(method.performance.bottleneck));
  return sentences;
}

std::string describe_site(const Floor& floor, const SimulationSettings& settings) {
  const std::size_t refilling = floor.refill_stations.size();
  return fmt::format("{}, {}{}, {}; {}, collisions {}\n", counted(floor.slots.size(), "slot"),
                     counted(floor.stations.size(), "station"),
                     refilling > 0 ? ", " + counted(refilling, "refill station") : "",
                     counted(settings.fleet.agvs, "AGV"), mode_name(settings.control.mode),
                     settings.control.collisions == Collisions::kAvoid ? "avoided" : "ignored");
}

}  // namespace

std::string result_text(const RunResult& run) {
  const InputReport& input = run.input;
  std::string text = fmt::format("{}: {} ({} held out), {}, {}\n", run.scenario.name,
                                 counted(input.orders, "order"), counted(input.orders - input.history_orders),
                                 counted(input.skus, "SKU"), counted(input.lines, "line"));
  text += describe_site(run.floor, run.scenario.simulation);
  if (run.was_replayed()) text += replay_table(run);
  // In tours the forecast is the objective.
  const bool has_own_forecast =
      run.no_forecast.empty() && run.scenario.simulation.control.mode != Mode::kTours;
  if (has_own_forecast) text += forecast_table(run);
  if (has_own_forecast && run.was_replayed()) text += forecast_gap_table(run);
  text += objective_table(run);
  for (const MethodResult& method : run.methods) {
    if (!method.work_list_curve.empty()) text += work_list_table(method.work_list_curve, run.has_holdout());
  }
  if (run.was_replayed() && !has_own_forecast) text += validation_table(run);
  return text + as_paragraph(conclusions(run)) + as_paragraph(notes_on(run));
}

std::string result_text(const CheckResult& check, const Scenario& scenario) {
  const Point size = extent_of(check.floor);
  std::string text = describe_site(check.floor, scenario.simulation);
  text += fmt::format("With its roads and bays the floor takes {:g} by {:g} m.\n", size.x, size.y);
  for (const std::string& note : check.floor.notes) text += note + '\n';
  if (!check.study_pieces) return text;
  return fmt::format("{}The study has {}.\n", text,
                     counted(*check.study_pieces, scenario.study.capacity.has_target() ? "question" : "run"));
}

}  // namespace fishbone
