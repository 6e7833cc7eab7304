#include <fmt/ranges.h>

#include "tools/analysis/load_cycle.hpp"
#include "tools/output/findings/days.hpp"
#include "tools/output/findings/limits.hpp"
#include "tools/output/findings/notes.hpp"
#include "tools/output/findings/site.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

using Ground = Recommendation::Ground;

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
                         run.is_by_forecast() ? " by the forecast" : "");
    case Ground::kMadeForRate:
      return fmt::format("The slotting {} is made for the rate, which only `fishbone run` measures", name);
    case Ground::kNoneBetter:
      break;
  }
  return fmt::format("Keep to the slotting {}, as no other is better with 95% confidence", name);
}

std::string load_in_words(const Estimate& rate, const RunResult& run) {
  const SimulationSettings& settings = run.scenario.simulation;
  if (settings.load.arrivals == Arrivals::kBacklog) return "";
  const double offered = load_cycle(settings.load, settings.shifts, run.book).orders_per_working_hour;
  const Estimate sure{rate.mean, rate.half_width.value_or(kErrorOfOneRun * rate.mean)};
  const char* verdict = "too close to call for";
  if (sure.is_surely_above(offered)) verdict = "enough for";
  if (sure.is_surely_below(offered)) verdict = "too few for";
  const std::string lateness = lateness_in_words(run.methods[run.recommended.method].performance);
  return fmt::format(", {} the mean load of {}{}{}", verdict, grouped(offered), lateness.empty() ? "" : "; ",
                     lateness);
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

/// Says how much any slotting could gain on the baseline, and how much of that is left.
void say_what_pickers_allow(const RunResult& run, Findings& findings) {
  const auto rate_of = [&](std::size_t method) {
    return run.methods[method].performance.estimates[MeasureId::kSustainedOrdersPerHour];
  };
  const std::optional<Estimate> baseline = rate_of(run.baseline);
  const std::optional<Estimate> best = rate_of(run.recommended.method);
  if (!run.pickers_allow || run.methods.size() < 2 || !baseline || !best) return;
  const double most = run.pickers_allow->orders_per_hour;
  const auto above = [&](const Estimate& rate) { return as_percent(std::max(0.0, most / rate.mean - 1)); };
  findings.add({"pickers_allow", Weight::kReason},
               "Pickers who never waited would do {} orders a working hour, so no slotting can gain more "
               "than {} on {}{}.",
               grouped(most), above(*baseline), run.methods[run.baseline].name,
               run.recommended.method == run.baseline
                   ? ""
                   : fmt::format(", or {} on {}", above(*best), run.methods[run.recommended.method].name));
}

}  // namespace

Findings findings_on(const RunResult& run) {
  Findings findings;
  findings.add({{"recommended_slotting", Weight::kDecision}, decision_on(run)});
  const MethodResult& best = run.methods[run.recommended.method];
  const bool do_racks_differ = std::ranges::any_of(
      run.methods, [&](const MethodResult& other) { return other.site.racks != best.site.racks; });
  if (run.scenario.simulation.stock.days_of_cover)
    describe_site_size(best.site, run.scenario, findings, do_racks_differ ? best.name : "");
  if (run.was_replayed()) {
    say_what_pickers_allow(run, findings);
    explain_lateness(best, run, findings);
    findings.add(finding_on(best.performance.bottleneck));
  }
  add_notes(run, findings);
  return findings;
}

}  // namespace fishbone
