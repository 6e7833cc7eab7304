#include "tools/output/study_findings.hpp"

#include <fmt/format.h>

#include "tools/output/bottleneck_text.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

constexpr MeasureId kSustained = MeasureId::kSustainedOrdersPerHour;

std::string candidate_in_words(Candidate candidate) {
  return equipment_in_words(candidate.agvs, candidate.stations);
}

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

void explain_smaller_fleet(const CapacityAnswer& answer, const StudyResult& study,
                           std::vector<std::string>& text) {
  const CapacitySettings& target = study.scenario.study.capacity;
  if (answer.smaller_point) {
    const StudyEntry& smaller = *study.points[*answer.smaller_point].entry(answer.method);
    text.push_back(
        fmt::format("With {}, {}, which {}.", counted(answer.chosen.agvs - target.agv_step, "AGV"),
                    performance_in_words(smaller, target),
                    smaller.verdict == Verdict::kMisses ? "misses the target" : "is not surely enough"));
  } else if (answer.chosen.agvs > 1) {
    text.emplace_back("No smaller fleet was tried; see study.capacity.agvs.");
  }
}

std::string firmness_in_words(const Firmness& firmness, Arrivals arrivals) {
  const auto fleet = [&](std::optional<int> agvs) {
    return agvs ? counted(*agvs, "AGV")
                : fmt::format("more stations or over {}", counted(firmness.most_agvs_tried, "AGV"));
  };
  const std::optional<double> unmet = firmness.unmet_orders_per_hour;
  return fmt::format(
      "The answer is shown to hold up to {} orders {}{}. If picks took a tenth longer it would take {}, and "
      "if AGVs "
      "drove a tenth slower, {}.",
      grouped(std::floor(firmness.orders_per_hour * 10) / 10, 1),
      arrivals == Arrivals::kPoisson ? "an hour" : "a working hour",
      unmet ? ", but not at " + grouped(*unmet, 1) : "", fleet(firmness.agvs_if_picks_slower),
      fleet(firmness.agvs_if_agvs_slower));
}

/// A verdict is about orders just like the replayed ones, and the interval also allows for others.
void mention_other_orders(const CapacityAnswer& answer, const StudyResult& study,
                          std::vector<std::string>& text) {
  const CapacitySettings& target = study.scenario.study.capacity;
  const std::optional<Estimate>& rate = chosen_entry(answer, study).performance.estimates[kSustained];
  if (!answer.met || target.cycle_time_p95_s || !rate ||
      rate->is_surely_above(target.orders_per_hour.value()))
    return;
  text.emplace_back(
      "The margin is thin: it holds for orders just like the replayed ones, but another mix from the same "
      "source "
      "could fall short.");
}

void advise(const CapacityAnswer& answer, const CapacitySettings& target, LayoutType layout,
            std::vector<std::string>& text) {
  const Resource limit = answer.bottleneck();
  if (limit == Resource::kLoad && target.cycle_time_p95_s) {
    text.emplace_back("Orders take that long to fetch and pick even so, and more equipment will do little.");
  } else if (limit == Resource::kPickers && layout != LayoutType::kMap &&
             answer.chosen.stations == target.stations.most) {
    text.emplace_back("Allow more stations in study.capacity.stations.");
  } else if (limit == Resource::kFleet) {
    text.emplace_back("Allow more AGVs in study.capacity.agvs.");
  } else if (limit == Resource::kChargers) {
    text.emplace_back("Raise battery.chargers or battery.charge_w.");
  } else if (limit == Resource::kRefillStations) {
    text.emplace_back("Add refill stations, or raise stock.units_per_bin.");
  }
}

void mention_close_calls(const CapacityAnswer& answer, const CapacitySettings& target,
                         std::vector<std::string>& text) {
  const std::vector<Candidate>& close = answer.close_calls;
  if (close.empty()) return;
  text.push_back(
      fmt::format("{} might do, but that is too close to call{}{}.", candidate_in_words(close.front()),
                  close.size() > 1 ? ", like " + counted(close.size() - 1, "dearer candidate") : "",
                  target.cycle_time_p95_s ? "" : "; raise study.capacity.max_replications"));
}

}  // namespace

const StudyEntry& chosen_entry(const CapacityAnswer& answer, const StudyResult& study) {
  return *study.points[answer.point].entry(answer.method);
}

std::string limit_text(const CapacityAnswer& answer) {
  if (!answer.is_bottleneck_by_trial) return bottleneck_text(answer.by_rules);
  const ReliefTrial& best = answer.trials.front();
  return fmt::format("What buys most is {}: {}.", relief_in_words(best),
                     difference_in_words(best.gain, "more", "fewer", " orders an hour"));
}

std::vector<std::string> reasons_for(const CapacityAnswer& answer, const StudyResult& study,
                                     bool with_limit) {
  const CapacitySettings& target = study.scenario.study.capacity;
  const Scenario& scenario = study.points[answer.point].scenario;
  std::vector<std::string> text;
  mention_other_orders(answer, study, text);
  if (answer.met) explain_smaller_fleet(answer, study, text);
  if (answer.firmness) text.push_back(firmness_in_words(*answer.firmness, scenario.simulation.load.arrivals));
  if (with_limit) text.push_back(limit_text(answer));
  const StudyEntry& entry = chosen_entry(answer, study);
  if (!answer.met && entry.verdict == Verdict::kMisses && entry.performance.estimates[kSustained])
    advise(answer, target, scenario.layout.type, text);
  mention_close_calls(answer, target, text);
  return text;
}

std::vector<std::string> answer_text(const CapacityAnswer& answer, const StudyResult& study) {
  const std::string choice =
      fmt::format("{}: {}.", candidate_in_words(answer.chosen),
                  performance_in_words(chosen_entry(answer, study), study.scenario.study.capacity));
  std::vector<std::string> text = reasons_for(answer, study, true);
  text.insert(text.begin(),
              answer.met
                  ? fmt::format("Under {}, the cheapest way to meet the target is {}", answer.method, choice)
                  : fmt::format("Under {}, none of the {} is shown to meet the target. Nearest come {}",
                                answer.method, counted(answer.candidates, "candidate"), choice));
  return text;
}

std::string place_in_words(SweepLeader::Place place, const StudyResult& study) {
  const PointResult& point = study.points[place.point];
  return fmt::format("{} with {}", point.entries[place.entry].method, describe_values(point.values));
}

std::vector<std::string> leader_text(const SweepLeader& leader, const StudyResult& study) {
  const Performance& best = study.points[leader.best.point].entries[leader.best.entry].performance;
  std::vector<std::string> text{
      fmt::format("The sustained rate is highest under {}: {} orders a working hour.",
                  place_in_words(leader.best, study), measure_cell(best.estimates, kSustained))};
  if (leader.lead) {
    text.push_back(fmt::format(
        "That is {}.", difference_in_words(*leader.lead, "more", "fewer",
                                           " than under " + place_in_words(*leader.runner_up, study))));
  }
  return text;
}

}  // namespace fishbone
