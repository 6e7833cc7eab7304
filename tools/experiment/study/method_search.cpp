#include "tools/experiment/study/method_search.hpp"

#include <algorithm>

#include "tools/experiment/points/slottings.hpp"

namespace fishbone {
namespace {

// This stands in where there is no forecast.
constexpr int kUsualAgvsAStation = 4;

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

/// `abc` is quick, and is seldom far from the best in either its trips or its busiest rack.
std::optional<Candidate> MethodSearch::expected_site(std::vector<Trial>& trials) {
  const auto [stations, orders_per_hour] = candidates_.likely_site();
  const auto nearest_to = [&, count = stations](int agvs) {
    return std::ranges::min(candidates_.by_cost(), {}, [&](Candidate each) {
      return std::pair(each.stations != count, std::abs(each.agvs - agvs));
    });
  };
  int agvs = 0;
  if (std::ranges::count(runner_.options().registry.methods.names(), "abc") > 0) {
    const Trial trial{&candidates_.point(nearest_to(1)), "abc", TrialKind::kForecast, 0, orders_per_hour};
    const TrialResult* forecast = runner_.find(trial);
    if (forecast == nullptr) {
      trials.push_back(trial);
      return std::nullopt;
    }
    agvs = forecast->agvs;
  }
  Candidate site = nearest_to(agvs > 0 ? agvs : kUsualAgvsAStation * stations);
  site.chargers = candidates_.chargers_for(site).back();
  return site;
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

}  // namespace fishbone
