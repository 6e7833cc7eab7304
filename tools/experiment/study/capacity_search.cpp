#include "tools/experiment/study/capacity_search.hpp"

#include <algorithm>

#include "tools/experiment/study/sensitivity.hpp"

namespace fishbone {
namespace {

/// Of candidates that all miss the target, the one with the greatest of these comes nearest.
std::pair<double, double> nearness(const Assessment& assessment) {
  return {assessment.score_of_days(), mean_of(assessment.runs, MeasureId::kSustainedOrdersPerHour)};
}

Candidate candidate_in(Candidate site, bool is_bound, int agvs, const Candidates& candidates) {
  site.agvs = agvs;
  return is_bound ? candidates.with_most_chargers(site) : site;
}

}  // namespace

CapacitySearch::CapacitySearch(Candidates& candidates, std::string method, TrialRunner& runner,
                               const CapacitySettings& target)
    : candidates_(candidates),
      assessor_(std::make_unique<Assessor>(target, candidates.scenario().replications, method, runner)),
      answer_{.values = candidates.values(),
              .method = std::move(method),
              .candidates = candidates.by_cost().size(),
              .fitted_to = candidates.fitted_to()},
      has_what_ifs_(candidates.scenario().what_ifs && !is_on_file() &&
                    candidates.scenario().study.choose.empty()) {
  std::map<Candidate, std::vector<int>> fleets;
  for (const Candidate candidate : candidates.by_cost()) {
    if (!assessor_->target().exhaustive) {
      fleets[candidate.with_agvs(0)].push_back(candidate.agvs);
      continue;
    }
    for (const int chargers : candidates.chargers_for(candidate))
      add_branch({candidate.stations, 0, chargers}, false, {candidate.agvs},
                 FleetSearch::Start::kWithoutScreening);
  }
  for (auto& [site, sizes] : fleets) {
    const bool is_bound = candidates.chargers_for(site.with_agvs(sizes.back())).size() > 1;
    add_branch(site, is_bound, std::move(sizes), FleetSearch::Start::kFromForecast);
  }
}

void CapacitySearch::add_branch(Candidate site, bool is_bound, std::vector<int> fleets,
                                FleetSearch::Start start) {
  const auto point = [&all = candidates_, site, is_bound](int agvs) -> const StudyPoint& {
    return all.point(candidate_in(site, is_bound, agvs, all));
  };
  if (is_on_file()) start = FleetSearch::Start::kOnFileDays;
  branches_.push_back({site,
                       is_bound,
                       {std::move(fleets), point, TrialKind::kReplication, start, *assessor_,
                        is_bound ? FleetSearch::Proof::kFirstDays : FleetSearch::Proof::kFull}});
  list_if_open(branches_.size() - 1);
}

void CapacitySearch::branch_by_chargers(Candidate bound) {
  std::vector<int> fleets;
  for (const Candidate candidate : candidates_.by_cost()) {
    if (candidate.stations == bound.stations && candidate.agvs >= bound.agvs)
      fleets.push_back(candidate.agvs);
  }
  // The full test may call for a larger fleet than the bound, and that for more chargers.
  for (const int chargers : candidates_.chargers_for(bound.with_agvs(bound.agvs * 3 / 2)))
    add_branch({bound.stations, 0, chargers}, false, fleets, FleetSearch::Start::kFromSmallest);
}

CostParts CapacitySearch::cost_parts(Candidate candidate) const {
  const StudyPoint& chosen = candidates_.point(answer_.chosen);
  const Slotting& slotting = assessor_->runner().slotting({&chosen, answer_.method}).slotting;
  return candidates_.cost_parts(candidate, chosen.site_size(slotting).racks);
}

std::pair<double, Candidate> CapacitySearch::rank_of(Candidate candidate) const {
  return {candidates_.cost_of(candidate), candidate};
}

void CapacitySearch::list_if_open(std::size_t branch) {
  if (const std::optional<int> agvs = branches_[branch].fleets.least_open())
    open_[rank_of(branches_[branch].site.with_agvs(*agvs))] = branch;
}

std::vector<Trial> CapacitySearch::wanted_to_choose(std::size_t enough) {
  std::vector<Trial> trials;
  has_chosen_ = has_chosen_ || choose(enough, trials);
  return trials;
}

std::vector<Trial> CapacitySearch::wanted(std::size_t enough) {
  std::vector<Trial> trials = wanted_to_choose(enough);
  if (!has_chosen_ || is_over_ || !test_on_fresh_seeds(trials) || !test_neighbours(trials)) return trials;
  if (is_on_file() && !complete_on_file(trials)) return trials;
  if (has_what_ifs_) try_what_ifs(trials);
  is_over_ = trials.empty();
  if (is_over_) complete_answer();
  return trials;
}

bool CapacitySearch::examine_further() {
  if (has_what_ifs_ || !candidates_.scenario().what_ifs) return false;
  has_what_ifs_ = true;
  is_over_ = false;
  return true;
}

void CapacitySearch::confirm() {
  on_fresh_seeds_.insert(answer_.chosen);
  answer_.file.reset();
  is_over_ = false;
}

const StudyPoint& CapacitySearch::point_of(Candidate candidate) {
  return on_fresh_seeds_.contains(candidate) ? candidates_.fresh_point(candidate)
                                             : candidates_.point(candidate);
}

/// Returns false while it wants trials.
bool CapacitySearch::test_on_fresh_seeds(std::vector<Trial>& trials) {
  constexpr std::size_t kMostFleets = 4;
  constexpr int kAgvsForOneMore = 50;
  while (!on_fresh_seeds_.empty() && !answer_.is_confirmed) {
    const Candidate site = answer_.chosen;
    std::optional<Assessment> found = assessor_->assess(point_of(site), TrialKind::kReplication, 1, trials);
    if (!found) return false;
    answer_.met = found->verdict == Verdict::kMeets;
    tried_[site] = std::move(*found);
    const int more = std::max(assessor_->target().agv_step, site.agvs / kAgvsForOneMore);
    const Candidate larger = site.with_agvs(candidates_.nearest(site.stations, site.agvs + more).agvs);
    answer_.is_confirmed = answer_.met || larger == site || on_fresh_seeds_.size() == kMostFleets;
    if (!answer_.is_confirmed) on_fresh_seeds_.insert(answer_.chosen = larger);
  }
  return true;
}

/// Replays every day for the choice, even if it misses. Returns false while it wants trials.
bool CapacitySearch::complete_on_file(std::vector<Trial>& trials) {
  if (answer_.file) return true;
  const StudyPoint& point = point_of(answer_.chosen);
  std::optional<Assessment> full = assessor_->assess_in_full(point, trials);
  if (!full) return false;
  assessor_->on_file().stop_learning();
  const FileDays& days = assessor_->on_file().days_at(point);
  answer_.file = {.has_dates = point.inputs->report.profile.has_dates,
                  .is_flattered = days.is_flattered(),
                  .out_of_reach = days.out_of_reach()};
  for (const auto& [day, outcome] : full->file_days) answer_.file->days.push_back(outcome);
  tried_[answer_.chosen] = std::move(*full);
  return true;
}

void CapacitySearch::search_leniently(std::vector<Trial>& trials) {
  FileDaysResult& file = answer_.file.value();
  CapacitySettings target = assessor_->target();
  if (days_missed_allowed(kLenientDaysMet, file.days.size()) <=
      days_missed_allowed(target.days_met, file.days.size()))
    return;
  target.days_met = kLenientDaysMet;
  if (!lenient_) lenient_.reset(new CapacitySearch(candidates_, answer_.method, assessor_->runner(), target));
  if (!lenient_->choose(1, trials)) return;
  // What meets the stricter target meets this one, whatever chance made of it here.
  const bool is_cheaper =
      lenient_->answer_.met && (!answer_.met || rank_of(lenient_->answer_.chosen) < rank_of(answer_.chosen));
  if (is_cheaper || answer_.met) {
    file.lenient = is_cheaper ? lenient_->answer_.chosen : answer_.chosen;
    file.lenient_cost = cost_parts(*file.lenient).total();
  }
}

double CapacitySearch::share_done() const {
  constexpr double kShareOfChoosing = 0.5;
  if (has_chosen_ || open_.empty()) return is_over_ ? 1 : kShareOfChoosing;
  const std::vector<Candidate>& by_cost = candidates_.by_cost();
  const auto cheapest_open =
      std::ranges::find_if(by_cost, [&](Candidate each) { return rank_of(each) >= open_.begin()->first; });
  return kShareOfChoosing * static_cast<double>(cheapest_open - by_cost.begin()) /
         static_cast<double>(by_cost.size());
}

/// Returns false while it wants trials.
bool CapacitySearch::choose(std::size_t enough, std::vector<Trial>& trials) {
  while (!open_.empty()) {
    const auto [rank, cheapest] = *open_.begin();
    if (branches_[cheapest].fleets.is_found()) {
      if (!branches_[cheapest].is_bound) break;
      open_.erase(open_.begin());
      branch_by_chargers(rank.second);
      continue;
    }
    if (!branches_[cheapest].fleets.advance(trials)) {
      for (auto other = std::next(open_.begin()); other != open_.end() && trials.size() < enough; ++other)
        branches_[other->second].fleets.look_ahead(trials);
      return false;
    }
    open_.erase(open_.begin());
    list_if_open(cheapest);
  }
  for (const Branch& branch : branches_) {
    for (const auto& [agvs, assessment] : branch.fleets.tested())
      tried_[candidate_in(branch.site, branch.is_bound, agvs, candidates_)] = assessment;
  }
  const bool has_a_rate =
      std::ranges::any_of(tried_, [](const auto& entry) { return nearness(entry.second).second > 0; });
  if (!has_a_rate && !is_on_file() && !test_the_fastest(trials)) return false;
  take_best_of_tried();
  return true;
}

/// Where screening has ruled out every candidate that has a rate, the answer is to say how near the best
/// comes.
bool CapacitySearch::test_the_fastest(std::vector<Trial>& trials) {
  Candidate fastest = candidates_.by_cost().back();
  double best_rate = 0;
  // The most stations go first, since fewer often cannot reach their rate at all.
  for (std::size_t left = branches_.size(); left > 0; --left) {
    Branch& branch = branches_[left - 1];
    if (branch.fleets.limits().of_pickers > best_rate && !branch.fleets.climb(trials)) return false;
    for (const auto& [agvs, rate] : branch.fleets.screened().rates()) {
      if (rate <= best_rate) continue;
      best_rate = rate;
      fastest = candidate_in(branch.site, branch.is_bound, agvs, candidates_);
    }
  }
  std::optional<Assessment> found =
      assessor_->assess(candidates_.point(fastest), TrialKind::kReplication, 1, trials);
  if (found) tried_[fastest] = std::move(*found);
  return found.has_value();
}

void CapacitySearch::take_best_of_tried() {
  const auto best = std::ranges::min_element(tried_, {}, [&](const auto& entry) {
    const bool meets = entry.second.verdict == Verdict::kMeets;
    const auto [days, rate] = meets ? std::pair(0.0, 0.0) : nearness(entry.second);
    return std::tuple(!meets, -days, -rate, rank_of(entry.first));
  });
  answer_.chosen = best->first;
  answer_.met = best->second.verdict == Verdict::kMeets;
}

/// Returns the fleets round the choice for the report's curves or, without what-ifs, just the next smaller.
std::vector<Candidate> CapacitySearch::neighbours() const {
  constexpr int kStepsEachWay = 3;
  const CapacitySettings& target = assessor_->target();
  // Each larger fleet would take as many days to accept as the answer did.
  const int steps_up = target.is_about_days() ? 1 : kStepsEachWay;
  const auto [lowest, highest] =
      has_what_ifs_ && !is_on_file() ? std::pair(-kStepsEachWay, steps_up) : std::pair(-1, -1);
  std::vector<Candidate> found;
  for (const Candidate near : candidates_.by_cost()) {
    const int steps = (near.agvs - answer_.chosen.agvs) / target.agv_step;
    if (near.stations == answer_.chosen.stations && steps >= lowest && steps <= highest)
      found.push_back(answer_.chosen.with_agvs(near.agvs));
  }
  return found;
}

/// This also checks the search: a neighbour that meets the target and beats the choice takes its place.
/// Returns false while that could still happen.
bool CapacitySearch::test_neighbours(std::vector<Trial>& trials) {
  const Candidate chosen = answer_.chosen;
  bool are_rivals_tested = true;
  bool is_bettered = false;
  for (const Candidate near : neighbours()) {
    const StudyPoint& point = point_of(near);
    std::optional<Assessment> assessment = has_what_ifs_ && !is_on_file()
                                               ? assessor_->assess_in_full(point, trials)
                                               : assessor_->assess(point, TrialKind::kReplication, 1, trials);
    if (near.agvs < chosen.agvs || !answer_.met) {
      are_rivals_tested = are_rivals_tested && assessment;
      is_bettered = is_bettered || (assessment && assessment->verdict == Verdict::kMeets);
    }
    if (assessment) tried_[near] = std::move(*assessment);
  }
  if (!are_rivals_tested || !is_bettered || answer_.is_confirmed) return are_rivals_tested;
  // The dearer ones that happen to be done by now must leave no trace.
  std::erase_if(tried_, [&](const auto& entry) {
    return answer_.met && entry.first.with_agvs(chosen.agvs) == chosen && entry.first.agvs > chosen.agvs;
  });
  take_best_of_tried();
  return test_neighbours(trials);
}

void CapacitySearch::try_what_ifs(std::vector<Trial>& trials) {
  const Candidate chosen = answer_.chosen;
  if (!what_ifs_)
    what_ifs_.emplace(candidates_.point(chosen), answer_.method, assessor_->usual_replications(),
                      candidates_.maker(), assessor_->runner());
  std::ranges::move(what_ifs_->wanted(), std::back_inserter(trials));
  if (is_on_file()) search_leniently(trials);
  if (answer_.met && !answer_.firmness)
    answer_.firmness = find_sensitivity(chosen, tried_.at(chosen).runs, candidates_, *assessor_, trials);
  if (answer_.met) answer_.alternatives = find_alternatives(chosen, candidates_, *assessor_, trials);
}

void CapacitySearch::complete_answer() {
  const StudyPoint& point = candidates_.point(answer_.chosen);
  const SimulationSettings& settings = point.scenario.simulation;
  const Replications runs = tried_.at(answer_.chosen).runs;
  answer_.close_calls.clear();
  answer_.cost_parts = cost_parts(answer_.chosen);
  answer_.cost = answer_.cost_parts.total();
  for (const auto& [candidate, assessment] : tried_) {
    if (assessment.verdict == Verdict::kClose &&
        (!answer_.met || rank_of(candidate) < rank_of(answer_.chosen)))
      answer_.close_calls.push_back(candidate);
  }
  std::ranges::sort(answer_.close_calls, {}, [&](Candidate each) { return rank_of(each); });
  if (what_ifs_) answer_.trials = what_ifs_->results();
  answer_.by_rules = find_bottleneck(
      runs, settings.control, answer_.met || is_on_file() ? Arrivals::kBacklog : settings.load.arrivals);
  answer_.limit =
      name_bottleneck(answer_.trials, answer_.by_rules, mean_of(runs, MeasureId::kSustainedOrdersPerHour));
  answer_.is_bottleneck_by_trial = answer_.limit.what_if.has_value();
  if (assessor_->target().is_about_days())
    answer_.day = point.promise().day_length / (is_on_file() ? settings.load.speedup : 1);
}

}  // namespace fishbone
