#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "tools/analysis/load_cycle.hpp"
#include "tools/output/bottleneck_text.hpp"
#include "tools/output/headline.hpp"
#include "tools/output/notes.hpp"

namespace fishbone {
namespace {

using Ground = Recommendation::Ground;

/// In tours the forecast is the paper's model.
bool is_by_forecast(const RunResult& run) {
  return !run.was_replayed() && run.no_forecast.empty() &&
         run.scenario.simulation.control.mode != Mode::kTours;
}

const char* source_of_figures(const RunResult& run) {
  if (run.was_replayed()) return "Measured";
  return is_by_forecast(run) ? "Forecast" : "Predicted by the paper's model of tours";
}

std::string choice_in_words(const RunResult& run) {
  const Recommendation& choice = run.recommended;
  const std::string& name = run.methods[choice.method].name;
  const std::string& baseline = run.methods[run.baseline].name;
  std::vector<std::string> equals;
  equals.reserve(choice.equals.size());
  for (const std::size_t method : choice.equals) equals.push_back(run.methods[method].name);
  const std::string use =
      fmt::format("Use the slotting {}{}", name,
                  equals.empty() ? "" : fmt::format(" (or {}, about as good)", fmt::join(equals, " or ")));
  switch (choice.ground) {
    case Ground::kRate:
      return fmt::format("{}, which picks faster than {} with 95% confidence", use, baseline);
    case Ground::kTravel:
      return fmt::format("{}, which needs less travel than {} with 95% confidence{}", use, baseline,
                         run.was_replayed() ? " but is not clearly faster" : " in the paper's model");
    case Ground::kNoInterval:
      return fmt::format("The slotting {} {}{}, but there is no interval to say how sure that is", name,
                         run.was_replayed() ? "does best" : "needs least travel",
                         is_by_forecast(run) ? " by the forecast" : "");
    case Ground::kNoneBetter:
      break;
  }
  return fmt::format("Keep to the slotting {}, as no other is better with 95% confidence", name);
}

std::string load_in_words(const Estimate& rate, const RunResult& run) {
  const SimulationSettings& settings = run.scenario.simulation;
  if (settings.load.arrivals == Arrivals::kBacklog) return "";
  const double offered = load_cycle(settings.load, settings.shifts, run.book).orders_per_working_hour;
  const Estimate sure{rate.mean, rate.half_width.value_or(kChanceOfOneRun * rate.mean)};
  const char* verdict = "too close to call for";
  if (sure.is_surely_above(offered)) verdict = "enough for";
  if (sure.is_surely_below(offered)) verdict = "too few for";
  return fmt::format(", {} the mean load of {}", verdict, grouped(offered));
}

std::string decision_on(const RunResult& run) {
  const MethodResult& best = run.methods[run.recommended.method];
  const std::optional<Estimate>& rate = best.performance.estimates[MeasureId::kSustainedOrdersPerHour];
  const bool has_rivals = run.methods.size() > 1;
  if (!run.was_replayed()) {
    return has_rivals ? choice_in_words(run) + '.'
                      : fmt::format("The slotting {} is made; name more in slotting.methods to compare it.",
                                    best.name);
  }
  const std::string site = fmt::format(
      "{} {}", equipment_in_words(run.scenario.simulation.fleet.agvs, run.floor.stations.size()),
      rate ? fmt::format("sustain {} orders a working hour{}", grouped(rate->mean), load_in_words(*rate, run))
           : "show no steady rate");
  return has_rivals ? fmt::format("{}; with it, {}.", choice_in_words(run), site)
                    : fmt::format("With the slotting {}, {}.", best.name, site);
}

std::string saving_cell(const std::optional<Estimate>& saving) {
  return percent_with_interval(saving) +
         (saving && saving->half_width && !saving->is_significant() ? " n.s." : "");
}

std::vector<std::string> totals_cells(const MethodResult& method, const RunResult& run) {
  if (run.was_replayed())
    return {grouped(method.validation.rack_moves.measured), grouped(method.validation.metres.measured)};
  if (is_by_forecast(run))
    return {grouped(method.forecast.value().rack_moves), grouped(method.forecast.value().distance.metres())};
  const Objective& model = run.has_holdout() ? method.holdout.total : method.history.total;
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
  if (is_by_forecast(run)) {
    const std::optional<double> rate = method.forecast.value().orders_per_hour;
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
  return row;
}

TextTable methods_table(const RunResult& run) {
  std::vector<std::string> header{"method"};
  if (run.was_replayed() || is_by_forecast(run))
    header.emplace_back(run.was_replayed() ? "sustained orders/h" : "orders/h");
  if (run.methods.size() == 1) {
    header.insert(header.end(), {"rack moves", "metres"});
  } else {
    if (run.was_replayed()) header.push_back("against " + run.methods[run.baseline].name);
    header.insert(header.end(), {"rack moves saved", "travel saved"});
  }
  if (run.was_replayed() && run.scenario.simulation.load.arrivals != Arrivals::kBacklog)
    header.emplace_back("95% done in (s)");
  const bool has_intervals =
      run.was_replayed() ? run.scenario.replications > 1 : !is_by_forecast(run) && run.methods.size() > 1;
  TextTable table(
      fmt::format("{} on {} orders{}", source_of_figures(run),
                  run.has_holdout() ? "held-out" : "the history's", has_intervals ? kIntervalKey : ""),
      header);
  for (std::size_t index = 0; index < run.methods.size(); ++index) table.add(method_row(index, run));
  return table;
}

/// The rules name a limit from where the time goes. Where a trial found something else to buy more, that is
/// not said.
std::string limit_in_words(const Bottleneck& by_rules, std::span<const ReliefTrial> trials) {
  const auto is_for_limit = [&](const ReliefTrial& trial) {
    return resource_of(trial.relief) == by_rules.resource;
  };
  if (std::ranges::none_of(trials, is_for_limit) || is_for_limit(trials.front()))
    return bottleneck_text(by_rules);
  return fmt::format("Pickers work {:.0f}% of their shift; the table above shows what would help most.",
                     100 * by_rules.station_utilisation);
}

}  // namespace

Headline headline_of(const RunResult& run) {
  Headline headline{decision_on(run), {methods_table(run)}, {}, cautions_among(notes_on(run))};
  const MethodResult& best = run.methods[run.recommended.method];
  add_trials_table(headline, run.trials, best.name);
  if (run.was_replayed()) headline.reasons.push_back(limit_in_words(best.performance.bottleneck, run.trials));
  return headline;
}

}  // namespace fishbone
