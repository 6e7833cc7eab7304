#include "tools/experiment/study/capacity_search.hpp"

#include <algorithm>

#include "tools/analysis/load_cycle.hpp"
#include "tools/experiment/study/what_ifs.hpp"

namespace fishbone {
namespace {

/// Of candidates that all miss the target, the one with the greatest of these comes nearest.
std::pair<double, double> nearness(const Assessment& assessment) {
  return {assessment.days.value_or(DayCount{}).share_met(),
          mean_of(assessment.runs, MeasureId::kSustainedOrdersPerHour)};
}

}  // namespace

CapacitySearch::CapacitySearch(Candidates& candidates, std::string method, TrialRunner& runner)
    : candidates_(candidates),
      assessor_(candidates.scenario().study.capacity, candidates.scenario().replications, method, runner),
      answer_{.values = candidates.values(),
              .method = std::move(method),
              .candidates = candidates.by_cost().size()} {}

std::vector<Trial> CapacitySearch::wanted(std::size_t enough) {
  const std::vector<Candidate>& by_cost = candidates_.by_cost();
  std::vector<Trial> trials;
  for (std::size_t next = assessed_; !has_chosen() && next < by_cost.size() && trials.size() < enough;
       ++next) {
    std::optional<Assessment> assessment =
        assessor_.assess(candidates_.point(by_cost[next]), TrialKind::kReplication, 1, trials);
    if (!assessment) continue;
    if (next == assessed_) {
      record_next(std::move(*assessment));
    } else if (assessment->verdict == Verdict::kMeets) {
      break;
    }
  }
  if (has_chosen() && !is_over_) look_around_the_choice(trials);
  return trials;
}

double CapacitySearch::share_done() const {
  constexpr double kShareOfChoosing = 0.5;
  if (has_chosen()) return is_over_ ? 1 : kShareOfChoosing;
  return kShareOfChoosing * static_cast<double>(assessed_) /
         static_cast<double>(candidates_.by_cost().size());
}

void CapacitySearch::record_next(Assessment assessment) {
  const Candidate candidate = candidates_.by_cost()[assessed_++];
  answer_.met = assessment.verdict == Verdict::kMeets;
  if (answer_.met || assessed_ == 1 || nearness(assessment) > nearness(tried_.at(answer_.chosen)))
    answer_.chosen = candidate;
  if (assessment.verdict == Verdict::kClose) answer_.close_calls.push_back(candidate);
  tried_[candidate] = std::move(assessment);
}

void CapacitySearch::look_around_the_choice(std::vector<Trial>& trials) {
  constexpr int kStepsEachWay = 3;
  const CapacitySettings& target = assessor_.target();
  const Candidate chosen = answer_.chosen;
  // Each larger fleet would take as many days to accept as the answer did.
  const int steps_up = target.cycle_time_p95_s ? 1 : kStepsEachWay;
  for (const Candidate near : candidates_.by_cost()) {
    const int steps = (near.agvs - chosen.agvs) / target.agv_step;
    if (near.stations != chosen.stations || steps < -kStepsEachWay || steps > steps_up) continue;
    if (auto assessment = assessor_.assess_in_full(candidates_.point(near), trials))
      tried_[near] = std::move(*assessment);
  }
  std::optional<std::vector<ReliefTrial>> reliefs = try_reliefs(chosen, candidates_, assessor_, trials);
  if (answer_.met)
    answer_.firmness = find_firmness(chosen, tried_.at(chosen).runs, candidates_, assessor_, trials);
  is_over_ = trials.empty();
  if (is_over_) complete_answer(std::move(reliefs.value()));
}

void CapacitySearch::complete_answer(std::vector<ReliefTrial> reliefs) {
  const StudyPoint& point = candidates_.point(answer_.chosen);
  const SimulationSettings& settings = point.scenario.simulation;
  const Replications runs = tried_.at(answer_.chosen).runs;
  answer_.cost = candidates_.cost_of(answer_.chosen);
  answer_.trials = std::move(reliefs);
  answer_.by_rules =
      find_bottleneck(runs, settings.control, answer_.met ? Arrivals::kBacklog : settings.load.arrivals);
  answer_.is_bottleneck_by_trial =
      do_trials_decide(answer_.trials, answer_.by_rules, mean_of(runs, MeasureId::kSustainedOrdersPerHour));
  if (const CapacitySettings& target = assessor_.target(); target.cycle_time_p95_s) {
    answer_.day = target.day_h ? Hours(*target.day_h)
                               : Hours(load_cycle(settings.load, settings.shifts, point.inputs->book).day);
  }
}

}  // namespace fishbone
