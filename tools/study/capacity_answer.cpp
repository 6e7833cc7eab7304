#include "tools/study/capacity_answer.hpp"

#include <fmt/core.h>

#include "tools/run/wording.hpp"

namespace fishbone {
namespace {

std::string candidate_in_words(Candidate candidate) {
  return fmt::format("{} and {}", counted(candidate.agvs, "AGV"), counted(candidate.stations, "station"));
}

std::string performance_in_words(const Judge& judge, Runs runs) {
  const std::string figure =
      with_interval(estimate_of(runs, judge.measure()), judge.is_about_cycle_time() ? 0 : 1);
  if (mostly_overloaded(runs)) return "orders pile up";
  if (!estimate_of(runs, judge.measure())) return "no order is finished in the time measured";
  return judge.is_about_cycle_time() ? fmt::format("95% of orders are done within {} s", figure)
                                     : fmt::format("{} orders an hour are done", figure);
}

void explain_success(const CapacitySearch& search, std::vector<std::string>& text) {
  const SearchOutcome& outcome = search.outcome();
  const Candidate fewer{outcome.chosen.stations,
                        outcome.chosen.agvs - search.candidates().scenario().study.capacity.agv_step};
  if (const auto tried = outcome.tried.find(fewer); tried != outcome.tried.end()) {
    text.push_back(
        fmt::format("With {}, {}, which {}.", counted(fewer.agvs, "AGV"),
                    performance_in_words(search.judge(), tried->second.runs),
                    tried->second.verdict == Verdict::kMisses ? "misses it" : "is not surely enough"));
  } else if (outcome.chosen.agvs > 1) {
    text.emplace_back("No smaller fleet was tried; see study.capacity.agvs.");
  }
}

void explain_failure(const CapacitySearch& search, const Bottleneck& bottleneck,
                     std::vector<std::string>& text) {
  const Candidate chosen = search.outcome().chosen;
  const Scenario& scenario = search.candidates().scenario();
  if (bottleneck.name == "load" && search.judge().is_about_cycle_time()) {
    text.emplace_back("Orders take that long to fetch and pick even so, and more equipment will do little.");
  } else if (bottleneck.name == "pickers" && scenario.layout.type != LayoutType::kMap &&
             chosen.stations == scenario.study.capacity.stations.most) {
    text.emplace_back("Allow more stations in study.capacity.stations.");
  } else if (bottleneck.name == "fleet") {
    text.emplace_back("Allow more AGVs in study.capacity.agvs.");
  }
}

void mention_close_calls(const CapacitySearch& search, std::vector<std::string>& text) {
  const SearchOutcome& outcome = search.outcome();
  std::vector<Candidate> close;
  for (const Candidate candidate : search.candidates().by_cost()) {
    if (outcome.met && candidate == outcome.chosen) break;
    if (outcome.tried.at(candidate).verdict == Verdict::kClose) close.push_back(candidate);
  }
  if (close.empty()) return;
  text.push_back(fmt::format(
      "{} might do, but that is too close to call after {}{}; raise study.capacity.max_replications.",
      candidate_in_words(close.front()), counted(search.judge().most_replications(), "replication"),
      close.size() > 1 ? ", like " + counted(close.size() - 1, "dearer candidate") : ""));
}

}  // namespace

CapacityAnswer answer_of(const CapacitySearch& search, std::size_t point) {
  const SearchOutcome& outcome = search.outcome();
  Candidates& candidates = search.candidates();
  const Runs runs = outcome.tried.at(outcome.chosen).runs;
  const std::string performance = performance_in_words(search.judge(), runs);
  CapacityAnswer answer{candidates.values(),
                        search.method(),
                        outcome.met,
                        outcome.chosen,
                        candidates.cost_of(outcome.chosen),
                        point,
                        estimate_of(outcome.at_full_load, "orders_per_hour")};
  std::vector<std::string>& text = answer.text;
  if (outcome.met) {
    answer.bottleneck = find_bottleneck(outcome.at_full_load,
                                        candidates.point_at_full_load(outcome.chosen).scenario.simulation);
    text.push_back(fmt::format("Under {}, the cheapest way to meet the target is {}: {}.", search.method(),
                               candidate_in_words(outcome.chosen), performance));
    explain_success(search, text);
    text.push_back(fmt::format("At full load the answer does {} orders an hour. {}",
                               with_interval(answer.most_throughput, 1), answer.bottleneck.text));
  } else {
    answer.bottleneck = find_bottleneck(runs, candidates.scenario().simulation);
    text.push_back(fmt::format("Under {}, none of the {} is shown to meet the target. Nearest come {}: {}.",
                               search.method(), counted(candidates.by_cost().size(), "candidate"),
                               candidate_in_words(outcome.chosen), performance));
    text.push_back(answer.bottleneck.text);
    explain_failure(search, answer.bottleneck, text);
  }
  mention_close_calls(search, text);
  return answer;
}

}  // namespace fishbone
