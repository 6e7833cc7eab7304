#include "tools/output/findings.hpp"

#include <fmt/core.h>

#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

const char* doubt_about(const Estimate& difference) {
  if (!difference.half_width) return " (no interval)";
  return difference.is_significant() ? "" : " (not significant)";
}

Estimate size_of(Estimate difference) {
  difference.mean = std::abs(difference.mean);
  return difference;
}

std::string saving_in_words(const Estimate& saving, const char* less, const char* noun) {
  if (saving.mean == 0) return fmt::format("the same {}", noun);
  return fmt::format("{} {} {}{}", percent_with_interval(size_of(saving)), saving.mean > 0 ? less : "more",
                     noun, doubt_about(saving));
}

std::string objective_finding(const Comparison& comparison, const RunResult& run) {
  const Savings& savings = run.has_holdout() ? comparison.holdout : comparison.history;
  return fmt::format("Against {}, on {}, {} needs {} and {}.", run.methods[comparison.baseline].name,
                     run.has_holdout() ? "the held-out orders" : "the history",
                     run.methods[comparison.method].name,
                     saving_in_words(savings.rack_moves.value_or(Estimate{}), "fewer", "rack moves"),
                     saving_in_words(savings.distance.value_or(Estimate{}), "less", "travel"));
}

std::string change_in_words(const Estimate& difference, const char* unit, const char* up, const char* down) {
  if (difference.mean == 0) return "the same";
  return fmt::format("{} {} {}{}", with_interval(size_of(difference), 1), unit,
                     difference.mean > 0 ? up : down, doubt_about(difference));
}

}  // namespace

std::vector<std::string> findings_on(const Comparison& comparison, const RunResult& run) {
  std::vector<std::string> findings{objective_finding(comparison, run)};
  const std::optional<Estimate>& rate = comparison.simulated[MeasureId::kOrdersPerHour];
  const std::optional<Estimate>& cycle = comparison.simulated[MeasureId::kCycleTimeP95];
  if (!rate) return findings;
  std::string replay =
      "In the replay its throughput is " + change_in_words(*rate, "orders an hour", "higher", "lower");
  if (cycle && run.methods[comparison.method].performance.cycle_times_valid &&
      run.methods[comparison.baseline].performance.cycle_times_valid) {
    replay += ", and its 95th-percentile cycle time is " + change_in_words(*cycle, "s", "longer", "shorter");
  }
  findings.push_back(replay + '.');
  return findings;
}

}  // namespace fishbone
