#include "tools/experiment/study/capacity_search.hpp"

#include <algorithm>

namespace fishbone {
namespace {

StoppingRule stopping_rule(const CapacitySettings& capacity, int replications) {
  return {{capacity.orders_per_hour, capacity.cycle_time_p95_s}, replications, capacity.max_replications};
}

}  // namespace

CapacitySearch::CapacitySearch(Candidates& candidates, std::string method, TrialRunner& runner)
    : candidates_(candidates),
      method_(std::move(method)),
      runner_(runner),
      rule_(stopping_rule(candidates.scenario().study.capacity, candidates.scenario().replications)) {}

std::vector<Trial> CapacitySearch::wanted(std::size_t enough) {
  const std::vector<Candidate>& by_cost = candidates_.by_cost();
  std::vector<Trial> trials;
  for (std::size_t next = judged_; !has_chosen() && next < by_cost.size() && trials.size() < enough; ++next) {
    std::optional<TriedCandidate> tried = try_out(by_cost[next], 1, trials);
    if (!tried) continue;
    if (next == judged_) {
      record_next(std::move(*tried));
    } else if (tried->verdict == Verdict::kMeets) {
      break;
    }
  }
  if (has_chosen()) look_around_the_choice(trials);
  return trials;
}

double CapacitySearch::share_done() const {
  return has_chosen() ? 1 : static_cast<double>(judged_) / static_cast<double>(candidates_.by_cost().size());
}

CapacityAnswer CapacitySearch::answer() const {
  const Candidate chosen = outcome_.chosen;
  const Performance at_full_load =
      performance_of(outcome_.at_full_load, candidates_.point_at_full_load(chosen).scenario.simulation);
  const Performance under_load =
      performance_of(outcome_.tried.at(chosen).runs, candidates_.point(chosen).scenario.simulation);
  CapacityAnswer answer{.values = candidates_.values(),
                        .method = method_,
                        .met = outcome_.met,
                        .chosen = chosen,
                        .cost = candidates_.cost_of(chosen),
                        .full_load = at_full_load.estimates[MeasureId::kOrdersPerHour],
                        .bottleneck = outcome_.met ? at_full_load.bottleneck : under_load.bottleneck,
                        .candidates = candidates_.by_cost().size(),
                        .most_replications = rule_.most_replications()};
  for (const Candidate candidate : candidates_.by_cost()) {
    if (outcome_.met && candidate == chosen) break;
    if (outcome_.tried.at(candidate).verdict == Verdict::kClose) answer.close_calls.push_back(candidate);
  }
  return answer;
}

std::optional<TriedCandidate> CapacitySearch::try_out(Candidate candidate, std::size_t fewest,
                                                      std::vector<Trial>& trials) {
  const StudyPoint& point = candidates_.point(candidate);
  const Decision decision = rule_.decide(runner_.runs(point, method_, rule_.most_replications()));
  const std::size_t count = std::max(decision.replications, fewest);
  std::vector<ReplicationFigures> runs = runs_or_ask(point, count, trials);
  if (runs.size() < count) return std::nullopt;
  // Another study may have just stored what was missing.
  if (!decision.verdict) return try_out(candidate, fewest, trials);
  return TriedCandidate{*decision.verdict, std::move(runs)};
}

std::vector<ReplicationFigures> CapacitySearch::runs_or_ask(const StudyPoint& point, std::size_t count,
                                                            std::vector<Trial>& trials) {
  std::vector<ReplicationFigures> runs = runner_.runs(point, method_, count);
  for (std::size_t number = runs.size(); number < count; ++number)
    trials.push_back({&point, method_, number});
  return runs;
}

void CapacitySearch::record_next(TriedCandidate tried) {
  const Candidate candidate = candidates_.by_cost()[judged_++];
  outcome_.met = tried.verdict == Verdict::kMeets;
  if (outcome_.met || judged_ == 1 || rule_.is_nearer(tried.runs, outcome_.tried.at(outcome_.chosen).runs)) {
    outcome_.chosen = candidate;
  }
  outcome_.tried[candidate] = std::move(tried);
}

void CapacitySearch::look_around_the_choice(std::vector<Trial>& trials) {
  constexpr int kStepsEachWay = 3;
  const Candidate chosen = outcome_.chosen;
  const int reach = kStepsEachWay * candidates_.scenario().study.capacity.agv_step;
  for (const Candidate near : candidates_.by_cost()) {
    if (near.stations != chosen.stations || std::abs(near.agvs - chosen.agvs) > reach) continue;
    if (auto tried = try_out(near, rule_.usual_replications(), trials))
      outcome_.tried[near] = std::move(*tried);
  }
  outcome_.at_full_load =
      runs_or_ask(candidates_.point_at_full_load(chosen), rule_.usual_replications(), trials);
}

}  // namespace fishbone
