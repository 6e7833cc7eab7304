#include "tools/output/capacity_text.hpp"

#include <fmt/core.h>

#include "tools/output/bottleneck_text.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

std::string candidate_in_words(Candidate candidate) {
  return fmt::format("{} and {}", counted(candidate.agvs, "AGV"), counted(candidate.stations, "station"));
}

std::string performance_in_words(const Performance& performance, const CapacitySettings& target) {
  const MeasureId measure = target.cycle_time_p95_s ? MeasureId::kCycleTimeP95 : MeasureId::kOrdersPerHour;
  const std::string figure = measure_cell(performance.estimates, measure);
  if (performance.overloaded) return "orders pile up";
  if (!performance.estimates[measure]) return "no order is finished in the time measured";
  return target.cycle_time_p95_s ? fmt::format("95% of orders are done within {} s", figure)
                                 : fmt::format("{} orders an hour are done", figure);
}

void explain_success(const CapacityAnswer& answer, const StudyResult& study, std::vector<std::string>& text) {
  const CapacitySettings& target = study.scenario.study.capacity;
  if (answer.smaller_point) {
    const StudyEntry& smaller = *study.points[*answer.smaller_point].entry(answer.method);
    text.push_back(fmt::format("With {}, {}, which {}.", counted(answer.chosen.agvs - target.agv_step, "AGV"),
                               performance_in_words(smaller.performance, target),
                               smaller.verdict == Verdict::kMisses ? "misses it" : "is not surely enough"));
  } else if (answer.chosen.agvs > 1) {
    text.emplace_back("No smaller fleet was tried; see study.capacity.agvs.");
  }
}

void explain_failure(const CapacityAnswer& answer, const CapacitySettings& target, LayoutType layout,
                     std::vector<std::string>& text) {
  const Resource limit = answer.bottleneck.resource;
  if (limit == Resource::kLoad && target.cycle_time_p95_s) {
    text.emplace_back("Orders take that long to fetch and pick even so, and more equipment will do little.");
  } else if (limit == Resource::kPickers && layout != LayoutType::kMap &&
             answer.chosen.stations == target.stations.most) {
    text.emplace_back("Allow more stations in study.capacity.stations.");
  } else if (limit == Resource::kFleet) {
    text.emplace_back("Allow more AGVs in study.capacity.agvs.");
  }
}

void mention_close_calls(const CapacityAnswer& answer, std::vector<std::string>& text) {
  const std::vector<Candidate>& close = answer.close_calls;
  if (close.empty()) return;
  text.push_back(fmt::format(
      "{} might do, but that is too close to call after {}{}; raise study.capacity.max_replications.",
      candidate_in_words(close.front()), counted(answer.most_replications, "replication"),
      close.size() > 1 ? ", like " + counted(close.size() - 1, "dearer candidate") : ""));
}

}  // namespace

std::vector<std::string> answer_text(const CapacityAnswer& answer, const StudyResult& study) {
  const CapacitySettings& target = study.scenario.study.capacity;
  const PointResult& point = study.points[answer.point];
  const std::string performance = performance_in_words(point.entry(answer.method)->performance, target);
  std::vector<std::string> text;
  if (answer.met) {
    text.push_back(fmt::format("Under {}, the cheapest way to meet the target is {}: {}.", answer.method,
                               candidate_in_words(answer.chosen), performance));
    explain_success(answer, study, text);
    text.push_back(fmt::format("At full load the answer does {} orders an hour. {}",
                               with_interval(answer.full_load, 1), bottleneck_text(answer.bottleneck)));
  } else {
    text.push_back(fmt::format("Under {}, none of the {} is shown to meet the target. Nearest come {}: {}.",
                               answer.method, counted(answer.candidates, "candidate"),
                               candidate_in_words(answer.chosen), performance));
    text.push_back(bottleneck_text(answer.bottleneck));
    explain_failure(answer, target, point.scenario.layout.type, text);
  }
  mention_close_calls(answer, text);
  return text;
}

}  // namespace fishbone
