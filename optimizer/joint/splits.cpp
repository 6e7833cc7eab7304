#include "optimizer/joint/splits.hpp"

#include <algorithm>
#include <cmath>

#include "optimizer/objective/own_mode.hpp"

namespace fishbone {
namespace {

constexpr std::size_t kLeastWavesToSplit = 40;
// These are shares of the history.
constexpr double kUsualStretch = 0.15;
constexpr double kLongestStretch = 0.4;
constexpr double kMostScored = 0.5;
// There are as many splits as it takes to score this many lines.
constexpr std::size_t kEnoughScoredLines = 10'000;
// A stretch of fewer times the orders in progress is mostly start and tail.
constexpr std::size_t kFewestTurnovers = 4;
// Replays of so many lines tell rates apart that differ by about half a per cent. Repeating a short stretch
// more often than this would add little.
constexpr std::size_t kReplayedLines = 30'000;
constexpr std::size_t kMostRepeats = 8;
// A tenth less driving counts as much as half a per cent more lines an hour.
constexpr double kWeightOfDriving = 0.05;

std::size_t open_orders_of(const SlottingProblem& problem) {
  return problem.pooling ? problem.pooling->open_orders * problem.distances.floor().stations.size() : 0;
}

bool can_be_forecast(std::size_t orders, const SlottingProblem& problem) {
  const std::optional<ForecastControl>& control = problem.pooling;
  return control && orders >= kFewestTurnovers *
                                  (open_orders_of(problem) + (control->is_planned() ? control->window : 0));
}

}  // namespace

Splits::Splits(const SlottingTask& task)
    : whole_(task.problem), settings_(task.settings), threads_(task.threads) {
  const std::size_t waves = wave_count(whole_.history, whole_.wave_size);
  const auto orders_in = [&](double share) {
    return static_cast<std::size_t>(share * static_cast<double>(waves)) * whole_.wave_size;
  };
  measure_rates_ = settings_.objective == Goal::kRate && whole_.measure_rates && waves > 0;
  // In a replay of fewer orders than are open, each would share all its racks with its own repeat.
  if (measure_rates_ && (waves < kLeastWavesToSplit || orders_in(kLongestStretch) < open_orders_of(whole_))) {
    older_.push_back(whole_);
    stretch_ = whole_.history.size();
    return;
  }
  if (waves < kLeastWavesToSplit) return;
  stretch_ = orders_in(kUsualStretch);
  if (measure_rates_)
    stretch_ = std::clamp(kFewestTurnovers * open_orders_of(whole_), stretch_, orders_in(kLongestStretch));
  for (std::size_t scored = stretch_; scored <= orders_in(kMostScored); scored += stretch_) {
    older_.push_back(whole_);
    older_.back().history = whole_.history.first(whole_.history.size() - scored);
    if (count_lines(whole_.history.last(scored)) >= kEnoughScoredLines) break;
  }
}

std::span<const Order> Splits::newer(std::size_t split) const {
  return whole_.history.subspan(first_scored(split), stretch_);
}

std::vector<Score> Splits::score(std::span<const std::vector<Slotting>> finalists,
                                 const Progress& progress) const {
  if (measure_rates_) return by_replays(finalists, progress);
  SlottingProblem scored = whole_;
  if (!can_be_forecast(stretch_, whole_)) scored.pooling.reset();
  std::vector<Score> scores;
  for (const std::vector<Slotting>& finalist : finalists) {
    double cost = 0;
    for (std::size_t split = 0; split < finalist.size(); ++split)
      cost += cost_in_own_mode(finalist[split], scored, newer(split), settings_.objective);
    scores.push_back({cost, cost});
    if (progress) progress(static_cast<double>(scores.size()) / static_cast<double>(finalists.size()));
  }
  return scores;
}

std::vector<Score> Splits::by_replays(std::span<const std::vector<Slotting>> finalists,
                                      const Progress& progress) const {
  std::vector<RateQuestion> questions;
  for (const std::vector<Slotting>& finalist : finalists) {
    for (std::size_t split = 0; split < finalist.size(); ++split) {
      const std::size_t first = first_scored(split);
      const std::size_t lines =
          std::min(kReplayedLines / finalist.size(), kMostRepeats * count_lines(newer(split)));
      questions.push_back({finalist[split], first, first + stretch_,
                           static_cast<std::size_t>(settings_.effort * static_cast<double>(lines))});
    }
  }
  const std::vector<LineTimes> answers = whole_.measure_rates(questions, threads_, progress);
  std::vector<Score> scores;
  std::size_t next = 0;
  for (const std::vector<Slotting>& finalist : finalists) {
    LineTimes sum;
    for (const std::size_t end = next + finalist.size(); next < end; ++next) {
      sum.of_site += answers.at(next).of_site;
      sum.of_driving += answers.at(next).of_driving;
    }
    scores.push_back(
        {sum.of_site.count(), sum.of_site.count() * std::pow(sum.of_driving.count(), kWeightOfDriving)});
  }
  return scores;
}

}  // namespace fishbone
