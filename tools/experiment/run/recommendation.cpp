#include "tools/experiment/run/recommendation.hpp"

#include <algorithm>
#include <numeric>

#include "tools/experiment/points/slottings.hpp"

namespace fishbone {
namespace {

using Ground = Recommendation::Ground;

/// By how much one method is better than another. What the run lacks is 0, without an interval.
struct Advantage {
  Estimate rate;
  Estimate travel;
};

Advantage advantage_of(std::size_t method, std::size_t other, const RunResult& run) {
  for (const Comparison& comparison : run.comparisons) {
    if (std::minmax(comparison.method, comparison.baseline) != std::minmax(method, other)) continue;
    Advantage advantage{comparison.simulated[MeasureId::kSustainedOrdersPerHour].value_or(Estimate{}),
                        run.savings_in(comparison).distance.value_or(Estimate{})};
    if (comparison.method == other) {
      advantage.rate.mean = -advantage.rate.mean;
      advantage.travel.mean = -advantage.travel.mean;
    }
    return advantage;
  }
  return {};
}

template <class Test>
std::vector<std::size_t> rivals_where(const RunResult& run, Test holds) {
  std::vector<std::size_t> found;
  for (std::size_t method = 0; method < run.methods.size(); ++method) {
    if (method != run.baseline && holds(advantage_of(method, run.baseline, run))) found.push_back(method);
  }
  return found;
}

/// Of those that are not clearly slower than the fastest, it takes the one with the least travel.
Recommendation best_among(std::vector<std::size_t> methods, Ground ground, const RunResult& run) {
  const auto advantage = [&](std::size_t method) { return advantage_of(method, run.baseline, run); };
  const std::size_t fastest =
      std::ranges::max(methods, {}, [&](std::size_t method) { return advantage(method).rate.mean; });
  const double chance = kErrorOfOneRun * mean_of(run.methods[fastest].performance.replications,
                                                 MeasureId::kSustainedOrdersPerHour);
  std::erase_if(methods, [&](std::size_t method) {
    const Estimate rate = advantage_of(method, fastest, run).rate;
    return rate.mean + rate.half_width.value_or(chance) < 0;
  });
  const std::size_t best =
      std::ranges::max(methods, {}, [&](std::size_t method) { return advantage(method).travel.mean; });
  std::erase_if(methods, [&](std::size_t method) {
    const Estimate travel = advantage_of(best, method, run).travel;
    return !travel.half_width || travel.is_significant();
  });
  return {best, ground, std::move(methods)};
}

}  // namespace

Recommendation recommend(const RunResult& run) {
  // Travel says little about a slotting that accepts more of it to pick faster.
  if (!run.was_replayed()) {
    // Re-slotting comes first among the methods, and may do less than a whole new slotting.
    for (std::size_t left = run.methods.size(); left > 0; --left) {
      if (is_fitted_to_site(run.methods[left - 1].name, run.scenario.slotting))
        return {left - 1, Ground::kMadeForRate};
    }
  }
  std::vector<std::size_t> better =
      rivals_where(run, [](const Advantage& advantage) { return advantage.rate.is_surely_above(0); });
  if (!better.empty()) return best_among(better, Ground::kRate, run);
  better = rivals_where(run, [](const Advantage& advantage) {
    return advantage.travel.is_surely_above(0) && !advantage.rate.is_surely_below(0);
  });
  if (!better.empty()) return best_among(better, Ground::kTravel, run);
  if (rivals_where(run, [](const Advantage& advantage) { return !advantage.travel.half_width; }).empty())
    return {run.baseline};
  better.resize(run.methods.size());
  std::iota(better.begin(), better.end(), 0);
  std::swap(better.front(), better[run.baseline]);
  return best_among(better, Ground::kNoInterval, run);
}

}  // namespace fishbone
