#include "tools/study/capacity_search.hpp"

#include <algorithm>

namespace fishbone {

CapacitySearch::CapacitySearch(Candidates& candidates, std::string method, Laboratory& lab)
    : candidates_(candidates),
      method_(std::move(method)),
      lab_(lab),
      judge_(candidates.scenario().study.capacity, candidates.scenario().replications) {}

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

std::optional<TriedCandidate> CapacitySearch::try_out(Candidate candidate, std::size_t fewest,
                                                      std::vector<Trial>& trials) {
  const StudyPoint& point = candidates_.point(candidate);
  const Judgement judgement = judge_.judge(lab_.runs(point, method_, judge_.most_replications()));
  const std::size_t count = std::max(judgement.replications, fewest);
  std::vector<RunFigures> runs = runs_or_ask(point, count, trials);
  if (runs.size() < count) return std::nullopt;
  // Another study may have just stored what was missing.
  if (!judgement.verdict) return try_out(candidate, fewest, trials);
  return TriedCandidate{*judgement.verdict, std::move(runs)};
}

std::vector<RunFigures> CapacitySearch::runs_or_ask(const StudyPoint& point, std::size_t count,
                                                    std::vector<Trial>& trials) {
  std::vector<RunFigures> runs = lab_.runs(point, method_, count);
  for (std::size_t number = runs.size(); number < count; ++number)
    trials.push_back({&point, method_, number});
  return runs;
}

void CapacitySearch::record_next(TriedCandidate tried) {
  const Candidate candidate = candidates_.by_cost()[judged_++];
  outcome_.met = tried.verdict == Verdict::kMeets;
  if (outcome_.met || judged_ == 1 || judge_.is_nearer(tried.runs, outcome_.tried.at(outcome_.chosen).runs)) {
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
    if (auto tried = try_out(near, judge_.usual_replications(), trials))
      outcome_.tried[near] = std::move(*tried);
  }
  outcome_.at_full_load =
      runs_or_ask(candidates_.point_at_full_load(chosen), judge_.usual_replications(), trials);
}

}  // namespace fishbone
