#include "tools/run/comparison_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/run/bottleneck.hpp"
#include "tools/run/findings.hpp"
#include "tools/run/wording.hpp"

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

std::vector<std::string> objective_header(const char* first, bool has_holdout) {
  std::vector<std::string> header{first, "history moves", "saving", "metres", "saving"};
  if (has_holdout) header.insert(header.end(), {"holdout moves", "saving", "metres", "saving"});
  return header;
}

std::string objective_table(const Comparison& comparison) {
  const MethodResult& baseline = comparison.methods[comparison.baseline];
  TextTable table("Predicted rack moves and travel, with the saving against " + baseline.name,
                  objective_header("method", comparison.has_holdout()));
  for (const MethodResult& method : comparison.methods) {
    std::vector<std::string> row{method.name};
    add_objective_cells(row, method.history.total, baseline.history.total);
    if (comparison.has_holdout()) add_objective_cells(row, method.holdout.total, baseline.holdout.total);
    table.add(row);
  }
  std::vector<std::string> bounds{"lower bound"};
  const auto add_bound = [&](const LowerBound& bound) {
    bounds.insert(bounds.end(), {moves_cell(bound.rack_moves), "", grouped(bound.distance.metres()), ""});
  };
  add_bound(comparison.history_bound);
  if (comparison.has_holdout()) add_bound(comparison.holdout_bound);
  table.add(bounds);
  return table.text();
}

std::string work_list_table(const std::vector<WorkListPoint>& curve, bool has_holdout) {
  constexpr std::size_t kRows = 5;
  TextTable table("Re-slotting: the saving against the work done (reslotted/relocations.csv)",
                  objective_header("relocations", has_holdout), 0);
  const std::size_t last = curve.size() - 1;
  for (std::size_t at = 0; at <= last; ++at) {
    if (at > 0 && at * kRows / last == (at - 1) * kRows / last) continue;
    std::vector<std::string> row{grouped(static_cast<double>(curve[at].relocations))};
    add_objective_cells(row, curve[at].history, curve.front().history);
    if (has_holdout) add_objective_cells(row, curve[at].holdout, curve.front().holdout);
    table.add(row);
  }
  return table.text();
}

std::string gap_cell(const Gap& gap) {
  return gap.predicted > 0 ? with_sign(100 * (gap.measured / gap.predicted - 1), 2) + '%' : "-";
}

std::string replay_table(const Comparison& comparison, const Scenario& scenario) {
  const LoadSettings& load = scenario.simulation.load;
  const bool has_cycles = load.arrivals != Arrivals::kBacklog;
  std::vector<std::string> header{"method",           "moves predicted", "measured", "gap",
                                  "metres predicted", "measured",        "gap",      "orders/h"};
  if (has_cycles) header.emplace_back("95% done in (s)");
  TextTable table(fmt::format("Replay of the {}: {}{}", comparison.has_holdout() ? "holdout" : "history",
                              counted(scenario.replications, "replication"),
                              scenario.replications > 1 ? ", means ± 95% interval" : ""),
                  header);
  for (const MethodResult& method : comparison.methods) {
    std::vector<std::string> row{method.name};
    for (const Gap& gap : {method.validation.rack_moves, method.validation.metres}) {
      row.insert(row.end(), {grouped(gap.predicted), grouped(gap.measured), gap_cell(gap)});
    }
    row.push_back(with_interval(estimate_of(method.runs, "orders_per_hour"), 1));
    if (has_cycles) row.push_back(cycle_time_cell(method.runs, load));
    table.add(row);
  }
  return table.text();
}

std::string validation_table(const Comparison& comparison) {
  TextTable table("Where the gap comes from; waiting costs AGV time but no metres",
                  {"method", "gap in", "detours", "service", "pooling", "unfinished", "other", "waiting"}, 2);
  const auto add = [&](const std::string& name, const char* unit, const Gap& gap,
                       const std::string& waiting) {
    table.add({name, unit, with_sign(gap.detours), with_sign(gap.service), with_sign(gap.pooling),
               with_sign(gap.unfinished), with_sign(gap.other), waiting});
  };
  for (const MethodResult& method : comparison.methods) {
    const Validation& validation = method.validation;
    add(method.name, "metres", validation.metres,
        validation.waiting_share ? as_percent(*validation.waiting_share) : "-");
    if (validation.rack_moves.measured != validation.rack_moves.predicted)
      add("", "moves", validation.rack_moves, "");
  }
  return table.text();
}

std::vector<std::string> conclusions(const Comparison& comparison, const SimulationSettings& settings) {
  const MethodResult& baseline = comparison.methods[comparison.baseline];
  std::vector<std::string> sentences;
  for (const MethodResult& method : comparison.methods) {
    if (&method == &baseline) continue;
    std::ranges::copy(findings_on(method, baseline, settings.load), std::back_inserter(sentences));
  }
  for (const MethodResult& method : comparison.methods) {
    if (!method.runs.empty())
      sentences.push_back(method.name + ": " + find_bottleneck(method.runs, settings).text);
  }
  return sentences;
}

}  // namespace

std::string describe_site(const Floor& floor, const SimulationSettings& settings) {
  return fmt::format("{}, {}, {}; {}, collisions {}\n", counted(floor.slots.size(), "slot"),
                     counted(floor.stations.size(), "station"), counted(settings.fleet.agvs, "AGV"),
                     settings.control.mode == Mode::kTours ? "tours" : "pooled",
                     settings.control.collisions == Collisions::kAvoid ? "avoided" : "ignored");
}

std::string comparison_text(const Comparison& comparison, const Scenario& scenario, const InputReport& input,
                            const Floor& floor) {
  std::string text =
      fmt::format("{}: {} ({} held out), {}, {}\n", scenario.name, counted(input.orders, "order"),
                  grouped(static_cast<double>(input.orders - input.history_orders)),
                  counted(input.skus, "SKU"), counted(input.lines, "line"));
  text += describe_site(floor, scenario.simulation) + objective_table(comparison);
  for (const MethodResult& method : comparison.methods) {
    if (!method.work_list_curve.empty())
      text += work_list_table(method.work_list_curve, comparison.has_holdout());
  }
  if (comparison.was_replayed()) text += replay_table(comparison, scenario) + validation_table(comparison);
  return text + as_paragraph(conclusions(comparison, scenario.simulation)) +
         as_paragraph(notes_on(comparison, scenario));
}

}  // namespace fishbone
