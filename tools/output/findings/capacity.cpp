#include "tools/output/findings/capacity.hpp"

#include "tools/output/findings/answers.hpp"
#include "tools/output/findings/days.hpp"
#include "tools/output/findings/design.hpp"
#include "tools/output/findings/limits.hpp"
#include "tools/output/findings/site.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

using enum Weight;

constexpr MeasureId kSustained = MeasureId::kSustainedOrdersPerHour;

std::string performance_in_words(const StudyEntry& entry, const CapacityAnswer& answer) {
  const Performance& performance = entry.performance;
  if (answer.file && !performance.overloaded) return days_in_words(entry, answer.file->has_dates);
  if (!performance.estimates[kSustained]) return "the site shows no steady state";
  std::string rate = fmt::format("the site sustains {} orders a working hour",
                                 measure_cell(performance.estimates, kSustained));
  if (performance.overloaded) return rate + ", so orders pile up";
  return entry.days ? fmt::format("{}, and {}", rate, days_in_words(entry, false)) : rate;
}

void explain_smaller_fleet(const CapacityAnswer& answer, const StudyResult& study, Findings& findings) {
  const CapacitySettings& target = study.scenario.study.capacity;
  if (answer.smaller_point) {
    const StudyEntry& smaller = *study.points[*answer.smaller_point].entry(answer.method);
    // The sequential test also gives up on a fleet that is only a little better than the target.
    const bool kept_enough_days = !answer.file && smaller.days && !smaller.performance.overloaded &&
                                  smaller.days->share_met() >= std::min(target.days_met, kShareForEveryDay);
    findings.add({"smaller_fleet", kReason}, "With {}, {}, which {}.",
                 counted(answer.chosen.agvs - target.agv_step, "AGV"), performance_in_words(smaller, answer),
                 smaller.verdict == Verdict::kMisses && !kept_enough_days ? "misses the target"
                                                                          : "is not surely enough");
  } else if (answer.chosen.agvs > 1) {
    findings.add({"smaller_fleet_untried", kReason}, "No smaller fleet was tried; see study.capacity.agvs.");
  }
}

std::string demand_in_words(const Sensitivity& sensitivity, const LoadSettings& load) {
  if (load.arrivals == Arrivals::kTimestamps) {
    const std::string unmet =
        sensitivity.unmet_growth ? fmt::format("at {:.3g}", *sensitivity.unmet_growth) : "";
    return fmt::format("a load.growth of {:.3g}{}", sensitivity.growth,
                       unmet.empty() ? "" : ", but not " + unmet);
  }
  const std::optional<double> unmet = sensitivity.unmet_orders_per_hour;
  return fmt::format("{} orders a {} hour{}", grouped(std::floor(sensitivity.orders_per_hour * 10) / 10, 1),
                     load.arrivals == Arrivals::kPoisson && !load.within_shifts ? "clock" : "working",
                     unmet ? ", but not at " + grouped(*unmet, 1) : "");
}

void explain_sensitivity(const Sensitivity& sensitivity, const LoadSettings& load, Findings& findings) {
  const auto fleet = [&](std::optional<int> agvs) {
    return agvs ? counted(*agvs, "AGV")
                : fmt::format("more stations or over {}", counted(sensitivity.most_agvs_tried, "AGV"));
  };
  findings.add({"sensitivity", kReason},
               "The answer is shown to hold up to {}. If picks took a tenth longer it would take {}, and if "
               "AGVs drove a tenth slower, {}.",
               demand_in_words(sensitivity, load), fleet(sensitivity.agvs_if_picks_slower),
               fleet(sensitivity.agvs_if_agvs_slower));
}

/// A verdict is about orders just like the replayed ones, and the interval also allows for others.
void mention_other_orders(const CapacityAnswer& answer, const StudyResult& study, Findings& findings) {
  const CapacitySettings& target = study.scenario.study.capacity;
  const std::optional<Estimate>& rate = study.entry_of(answer).performance.estimates[kSustained];
  if (!answer.met || target.is_about_days() || !rate ||
      rate->is_surely_above(target.orders_per_hour.value() *
                            study.points[answer.point].scenario.simulation.load.growth))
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
  if (limit == Resource::kLoad && target.is_about_days()) {
    findings.add(kAdvice,
                 "Orders take that long to fetch and pick even so, and more equipment will do little.");
  } else if (limit == Resource::kPickers && layout != LayoutType::kMap && !target.auto_stations &&
             answer.chosen.stations == target.stations.most) {
    findings.add(kAdvice, "Allow more stations in study.capacity.stations.");
  } else if (limit == Resource::kFleet && !target.auto_agvs) {
    findings.add(kAdvice, "Allow more AGVs in study.capacity.agvs.");
  } else if (limit == Resource::kChargers) {
    findings.add(kAdvice, "Raise {}.chargers or battery.charge_w.",
                 target.chooses_chargers() ? "study.capacity" : "battery");
  } else if (limit == Resource::kRefillStations) {
    findings.add(kAdvice, "Add refill stations, or use larger bins.");
  }
}

void mention_close_calls(const CapacityAnswer& answer, const CapacitySettings& target, Findings& findings) {
  const std::vector<Candidate>& close = answer.close_calls;
  if (close.empty()) return;
  findings.add({"close_call", kReason}, "{} might do, but that is too close to call{}{}.",
               candidate_in_words(close.front()),
               close.size() > 1 ? ", like " + counted(close.size() - 1, "dearer candidate") : "",
               target.is_about_days() ? "" : "; raise study.capacity.max_replications");
}

void add_reasons(const CapacityAnswer& answer, const StudyResult& study, Findings& findings) {
  const CapacitySettings& target = study.scenario.study.capacity;
  const Scenario& scenario = study.points[answer.point].scenario;
  explain_site(answer, study, findings);
  mention_other_orders(answer, study, findings);
  if (answer.file) explain_file_days(answer, study, findings);
  if (answer.met) explain_smaller_fleet(answer, study, findings);
  if (answer.firmness) explain_sensitivity(*answer.firmness, scenario.simulation.load, findings);
  // What limits the rate at full load need not be what makes orders late, so only a trial may name it.
  if (!answer.file || !answer.limit.is_a_guess()) findings.add(finding_on(answer.limit));
  const StudyEntry& entry = study.entry_of(answer);
  if (!answer.met && entry.verdict == Verdict::kMisses && entry.performance.estimates[kSustained])
    advise(answer, target, scenario.layout.type, findings);
  mention_close_calls(answer, target, findings);
}

std::string target_in_words(const CapacitySettings& target, const LoadSettings& load) {
  if (target.is_about_days()) return promise_in_words(target, load);
  return fmt::format("sustain {:g} orders a working hour", target.orders_per_hour.value() * load.growth);
}

std::string answer_in_words(const CapacityAnswer& answer) {
  return fmt::format("{} with the slotting {}", candidate_in_words(answer.chosen), method_and_place(answer));
}

/// A swept value may be an assumption and no choice, so the cheapest answer of a sweep is not recommended
/// alone.
std::string capacity_decision(const CapacityAnswer& best, const CapacityAnswer& worst,
                              const StudyResult& study) {
  const std::string target =
      target_in_words(study.scenario.study.capacity, study.points[best.point].scenario.simulation.load);
  const StudyEntry& entry = study.entry_of(best);
  if (!best.file && !entry.performance.estimates[kSustained])
    return fmt::format("No fleet can be shown to {}, because none has a steady rate.", target);
  if (!best.met) {
    return fmt::format("No fleet{} is shown to {}; nearest come {}{}.",
                       study.scenario.study.capacity.auto_agvs ? "" : " in the ranges given", target,
                       answer_in_words(best),
                       entry.verdict == Verdict::kClose ? ", which is too close to call" : "");
  }
  const std::string ground = best.file ? fmt::format("in replays of the {} on which orders are due",
                                                     counted(best.file->days.size(), "day"))
                                       : "with 95% confidence";
  if (&best == &worst)
    return fmt::format("To {}, use {}: the cheapest {} does so {}.", target, answer_in_words(best),
                       study.scenario.study.choose.empty() ? "candidate that" : "design found that", ground);
  if (!worst.met) {
    return fmt::format("To {} {} takes at least {}, and no fleet is shown to do it at {}.", target, ground,
                       answer_in_words(best), describe_values(worst.values));
  }
  return fmt::format("To {} {} takes from {} to {}.", target, ground, answer_in_words(best),
                     answer_in_words(worst));
}

}  // namespace

Findings findings_on(const CapacityAnswer& answer, const StudyResult& study) {
  const std::string choice = fmt::format("{}: {}", candidate_in_words(answer.chosen),
                                         performance_in_words(study.entry_of(answer), answer));
  Findings findings;
  if (answer.met) {
    findings.add({"cheapest", kDetail}, "Under {}, the cheapest way to meet the target is {}.",
                 method_and_place(answer), choice);
  } else {
    findings.add({"nearest", kDetail},
                 "Under {}, none of the {} is shown to meet the target. Nearest come {}.",
                 method_and_place(answer), counted(answer.candidates, "candidate"), choice);
  }
  add_reasons(answer, study, findings);
  return findings;
}

Findings findings_on_search(const StudyResult& study) {
  const std::vector<const CapacityAnswer*> leading = study.leading_answers();
  const CapacityAnswer& hardest = *leading.back();
  Findings findings;
  findings.add({{"recommended_site", kDecision}, capacity_decision(*leading.front(), hardest, study)});
  if (!hardest.file && !study.entry_of(hardest).performance.estimates[kSustained]) return findings;
  explain_design(study, findings);
  if (!study.scenario.study.sweep.empty())
    findings.add({"hardest_point", kReason}, "What follows is for {}.", method_and_place(hardest));
  add_reasons(hardest, study, findings);
  return findings;
}

}  // namespace fishbone
