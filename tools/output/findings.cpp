#include "tools/output/findings.hpp"

#include <fmt/format.h>

#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

std::string saving_in_words(const std::optional<Estimate>& saving, const char* less, const char* noun) {
  if (!saving || saving->mean == 0) return fmt::format("the same {}", noun);
  return fmt::format("{} {} {}{}",
                     percent_with_interval(Estimate{std::abs(saving->mean), saving->half_width}),
                     saving->mean > 0 ? less : "more", noun, doubt_about(*saving));
}

std::string savings_in_words(const Savings& savings) {
  return fmt::format("{} and {}", saving_in_words(savings.rack_moves, "fewer", "rack moves"),
                     saving_in_words(savings.distance, "less", "travel"));
}

}  // namespace

std::vector<std::string> findings_on(const Comparison& comparison, const RunResult& run) {
  const MethodResult& method = run.methods[comparison.method];
  const MethodResult& baseline = run.methods[comparison.baseline];
  const char* orders = run.has_holdout() ? "the held-out orders" : "the history";
  std::vector<std::string> findings;
  if (const std::optional<Estimate>& rate = comparison.simulated[MeasureId::kSustainedOrdersPerHour]) {
    findings.push_back(
        fmt::format("Against {}, {} sustains {}.", baseline.name, method.name,
                    rate->mean == 0 ? "the same rate"
                                    : difference_in_words(*rate, "more", "fewer", " orders a working hour")));
  }
  if (comparison.measured.rack_moves) {
    findings.push_back(
        fmt::format("In the replay of {}, {} needs {}.", orders,
                    findings.empty() ? fmt::format("against {}, {}", baseline.name, method.name) : "it",
                    savings_in_words(comparison.measured)));
  } else if (run.scenario.simulation.control.mode != Mode::kTours && method.forecast && baseline.forecast) {
    findings.push_back(fmt::format("Against {}, on {}, the forecast is that {} needs {}.", baseline.name,
                                   orders, method.name, savings_in_words(run.savings_in(comparison))));
  }
  const std::optional<Estimate>& cycle = comparison.simulated[MeasureId::kCycleTimeP95];
  if (cycle && cycle->mean != 0 && method.performance.cycle_times_valid &&
      baseline.performance.cycle_times_valid) {
    findings.push_back(fmt::format("Its 95th-percentile cycle time is {}.",
                                   difference_in_words(*cycle, "s longer", "s shorter", "")));
  }
  const std::string predicted = savings_in_words(run.has_holdout() ? comparison.holdout : comparison.history);
  findings.push_back(
      findings.empty()
          ? fmt::format("Against {}, on {}, the paper's model of tours predicts that {} needs {}.",
                        baseline.name, orders, method.name, predicted)
          : fmt::format("The paper's model of tours predicts {}.", predicted));
  return findings;
}

}  // namespace fishbone
