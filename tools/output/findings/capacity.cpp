#include "tools/output/findings/capacity.hpp"

#include "tools/output/findings/answers.hpp"
#include "tools/output/findings/limits.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

using enum Weight;

constexpr MeasureId kSustained = MeasureId::kSustainedOrdersPerHour;

std::string performance_in_words(const StudyEntry& entry, const CapacitySettings& target) {
  const Performance& performance = entry.performance;
  if (!performance.estimates[kSustained]) return "the site shows no steady state";
  std::string rate = fmt::format("the site sustains {} orders a working hour",
                                 measure_cell(performance.estimates, kSustained));
  if (performance.overloaded) return rate + ", so orders pile up";
  if (!entry.days) return rate;
  return fmt::format("{}, and does 95% of orders within {:g} s on {} of {}", rate, *target.cycle_time_p95_s,
                     counted(entry.days->met), counted(entry.days->simulated, "simulated day"));
}

void explain_smaller_fleet(const CapacityAnswer& answer, const StudyResult& study, Findings& findings) {
  const CapacitySettings& target = study.scenario.study.capacity;
  if (answer.smaller_point) {
    const StudyEntry& smaller = *study.points[*answer.smaller_point].entry(answer.method);
    findings.add({"smaller_fleet", kReason}, "With {}, {}, which {}.",
                 counted(answer.chosen.agvs - target.agv_step, "AGV"), performance_in_words(smaller, target),
                 smaller.verdict == Verdict::kMisses ? "misses the target" : "is not surely enough");
  } else if (answer.chosen.agvs > 1) {
    findings.add({"smaller_fleet_untried", kReason}, "No smaller fleet was tried; see study.capacity.agvs.");
  }
}

void explain_sensitivity(const Sensitivity& sensitivity, Arrivals arrivals, Findings& findings) {
  const auto fleet = [&](std::optional<int> agvs) {
    return agvs ? counted(*agvs, "AGV")
                : fmt::format("more stations or over {}", counted(sensitivity.most_agvs_tried, "AGV"));
  };
  const std::optional<double> unmet = sensitivity.unmet_orders_per_hour;
  findings.add(
      {"sensitivity", kReason},
      "The answer is shown to hold up to {} orders {}{}. If picks took a tenth longer it would take {}, and "
      "if AGVs drove a tenth slower, {}.",
      grouped(std::floor(sensitivity.orders_per_hour * 10) / 10, 1),
      arrivals == Arrivals::kPoisson ? "an hour" : "a working hour",
      unmet ? ", but not at " + grouped(*unmet, 1) : "", fleet(sensitivity.agvs_if_picks_slower),
      fleet(sensitivity.agvs_if_agvs_slower));
}

/// A verdict is about orders just like the replayed ones, and the interval also allows for others.
void mention_other_orders(const CapacityAnswer& answer, const StudyResult& study, Findings& findings) {
  const CapacitySettings& target = study.scenario.study.capacity;
  const std::optional<Estimate>& rate = chosen_entry(answer, study).performance.estimates[kSustained];
  if (!answer.met || target.cycle_time_p95_s || !rate ||
      rate->is_surely_above(target.orders_per_hour.value()))
    return;
  findings.add(
      {"thin_margin", kReason},
      "The margin is thin: it holds for orders just like the replayed ones, but another mix from the same "
      "source could fall short.");
}

void advise(const CapacityAnswer& answer, const CapacitySettings& target, LayoutType layout,
            Findings& findings) {
  constexpr FindingKind kAdvice{"advice", kReason};
  if (answer.limit.symptom == Symptom::kNoWhatIfBuysMuch) return;
  const Resource limit = answer.bottleneck();
  if (limit == Resource::kLoad && target.cycle_time_p95_s) {
    findings.add(kAdvice,
                 "Orders take that long to fetch and pick even so, and more equipment will do little.");
  } else if (limit == Resource::kPickers && layout != LayoutType::kMap &&
             answer.chosen.stations == target.stations.most) {
    findings.add(kAdvice, "Allow more stations in study.capacity.stations.");
  } else if (limit == Resource::kFleet) {
    findings.add(kAdvice, "Allow more AGVs in study.capacity.agvs.");
  } else if (limit == Resource::kChargers) {
    findings.add(kAdvice, "Raise battery.chargers or battery.charge_w.");
  } else if (limit == Resource::kRefillStations) {
    findings.add(kAdvice, "Add refill stations, or raise stock.units_per_bin.");
  }
}

void mention_close_calls(const CapacityAnswer& answer, const CapacitySettings& target, Findings& findings) {
  const std::vector<Candidate>& close = answer.close_calls;
  if (close.empty()) return;
  findings.add({"close_call", kReason}, "{} might do, but that is too close to call{}{}.",
               equipment_in_words(close.front().agvs, close.front().stations),
               close.size() > 1 ? ", like " + counted(close.size() - 1, "dearer candidate") : "",
               target.cycle_time_p95_s ? "" : "; raise study.capacity.max_replications");
}

void add_reasons(const CapacityAnswer& answer, const StudyResult& study, Findings& findings) {
  const CapacitySettings& target = study.scenario.study.capacity;
  const Scenario& scenario = study.points[answer.point].scenario;
  mention_other_orders(answer, study, findings);
  if (answer.met) explain_smaller_fleet(answer, study, findings);
  if (answer.firmness) explain_sensitivity(*answer.firmness, scenario.simulation.load.arrivals, findings);
  findings.add(finding_on(answer.limit));
  const StudyEntry& entry = chosen_entry(answer, study);
  if (!answer.met && entry.verdict == Verdict::kMisses && entry.performance.estimates[kSustained])
    advise(answer, target, scenario.layout.type, findings);
  mention_close_calls(answer, target, findings);
}

std::string target_in_words(const CapacitySettings& target) {
  const double rate = target.orders_per_hour.value_or(0);
  if (!target.cycle_time_p95_s) return fmt::format("sustain {:g} orders a working hour", rate);
  return fmt::format("do 95% of {} within {:g} s on {:g}% of days",
                     target.orders_per_hour ? fmt::format("{:g} orders an hour", rate) : "orders",
                     *target.cycle_time_p95_s, 100 * target.days_met);
}

std::string answer_in_words(const CapacityAnswer& answer) {
  return fmt::format("{} with the slotting {}",
                     equipment_in_words(answer.chosen.agvs, answer.chosen.stations),
                     method_and_place(answer));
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

}  // namespace

Findings findings_on(const CapacityAnswer& answer, const StudyResult& study) {
  const std::string choice =
      fmt::format("{}: {}", equipment_in_words(answer.chosen.agvs, answer.chosen.stations),
                  performance_in_words(chosen_entry(answer, study), study.scenario.study.capacity));
  Findings findings;
  if (answer.met) {
    findings.add({"cheapest", kDetail}, "Under {}, the cheapest way to meet the target is {}.", answer.method,
                 choice);
  } else {
    findings.add({"nearest", kDetail},
                 "Under {}, none of the {} is shown to meet the target. Nearest come {}.", answer.method,
                 counted(answer.candidates, "candidate"), choice);
  }
  add_reasons(answer, study, findings);
  return findings;
}

Findings findings_on_search(const StudyResult& study) {
  const std::vector<const CapacityAnswer*> leading = leading_answers(study);
  const CapacityAnswer& hardest = *leading.back();
  Findings findings;
  findings.add({{"recommended_site", kDecision}, capacity_decision(*leading.front(), hardest, study)});
  if (!chosen_entry(hardest, study).performance.estimates[kSustained]) return findings;
  if (!hardest.values.empty())
    findings.add({"hardest_point", kReason}, "What follows is for {}.", method_and_place(hardest));
  add_reasons(hardest, study, findings);
  return findings;
}

}  // namespace fishbone
