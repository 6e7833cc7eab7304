#include "tools/experiment/study/method_search.hpp"

#include <algorithm>

#include "tools/experiment/points/slottings.hpp"
#include "tools/experiment/workers/stage.hpp"

namespace fishbone {
namespace {

/// The best slotting changes slowly with the stations and with the AGVs that each of them has.
bool is_near(Candidate one, Candidate other) {
  constexpr double kMostRatio = 1.5;
  const auto are_near = [](double a, double b) { return std::max(a, b) <= kMostRatio * std::min(a, b); };
  return are_near(one.stations, other.stations) && are_near(static_cast<double>(one.agvs) / one.stations,
                                                            static_cast<double>(other.agvs) / other.stations);
}

}  // namespace

MethodSearch::MethodSearch(Candidates& candidates, std::string method, TrialRunner& runner)
    : candidates_(candidates), method_(std::move(method)), runner_(runner) {
  if (!is_fitted_to_site(method_, candidates.scenario().slotting))
    settled_ = &searches_.emplace_back(candidates, method_, runner);
}

std::vector<Trial> MethodSearch::wanted(std::size_t enough) {
  std::vector<Trial> trials;
  if (settled_ == nullptr) settle(enough, trials);
  return settled_ != nullptr ? settled_->wanted(enough) : trials;
}

double MethodSearch::share_done() const {
  if (settled_ != nullptr) return settled_->share_done();
  return searches_.empty() ? 0 : searches_.front().share_done();
}

bool MethodSearch::has_given(const CapacityAnswer& answer) const {
  return answer.method == method_ && describe_values(answer.values) == describe_values(candidates_.values());
}

/// `abc` is quick, and is seldom far from the best in either its trips or its busiest rack.
std::optional<Candidate> MethodSearch::expected_site(std::vector<Trial>& trials) {
  const auto [stations, orders_per_hour] = candidates_.likely_site();
  int agvs = 0;
  if (std::ranges::count(runner_.options().registry.methods.names(), "abc") > 0) {
    const Trial trial{&candidates_.point(candidates_.nearest(stations, 1)), "abc", TrialKind::kForecast, 0,
                      orders_per_hour};
    const TrialResult* forecast = runner_.find(trial);
    if (forecast == nullptr) {
      trials.push_back(trial);
      return std::nullopt;
    }
    agvs = forecast->agvs;
  }
  return candidates_.with_most_chargers(
      candidates_.nearest(stations, agvs > 0 ? agvs : kUsualAgvsAStation * stations));
}

void MethodSearch::search_with_slotting_for(Candidate site) {
  searches_.emplace_back(fitted_.emplace_back(candidates_, site), method_, runner_);
}

/// Chooses the search that gives the answer, or else adds the trials that it lacks.
void MethodSearch::settle(std::size_t enough, std::vector<Trial>& trials) {
  if (searches_.empty()) {
    const std::optional<Candidate> site = expected_site(trials);
    if (!site) return;
    search_with_slotting_for(expected_ = *site);
  }
  trials = searches_.back().wanted_to_choose(enough);
  if (!trials.empty()) return;
  const CapacityAnswer& first = searches_.front().answer();
  if (searches_.size() == 1 && !is_near(first.chosen, expected_)) {
    search_with_slotting_for(first.chosen);
    settle(enough, trials);
    return;
  }
  // Taking the cheaper of two answers would favour the luckier.
  settled_ = first.met && !searches_.back().answer().met ? &searches_.front() : &searches_.back();
}

void run_searches(std::deque<MethodSearch>& searches, TrialRunner& runner, const char* stage) {
  const Progress progress = begin_stage(runner.options(), stage);
  // Several trials a worker in each round, so that few wait for the round's last.
  const std::size_t round_size = 2 * (std::max(runner.options().jobs, 1) - 1);
  for (std::size_t going = searches.size(); going > 0;) {
    const std::size_t enough = 1 + round_size / std::exchange(going, 0);
    std::vector<Trial> round;
    double share = 0;
    for (MethodSearch& search : searches) {
      const std::vector<Trial> wanted = search.wanted(enough);
      going += wanted.empty() ? 0 : 1;
      round.insert(round.end(), wanted.begin(), wanted.end());
      share += search.share_done() / static_cast<double>(searches.size());
    }
    runner.run(round, [&](double /*of_the_round*/) { progress(share); });
  }
}

}  // namespace fishbone
