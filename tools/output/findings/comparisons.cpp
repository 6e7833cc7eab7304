#include "tools/output/findings/findings.hpp"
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

Findings findings_on(const Comparison& comparison, const RunResult& run) {
  using enum Weight;
  const MethodResult& method = run.methods[comparison.method];
  const MethodResult& baseline = run.methods[comparison.baseline];
  const char* history_or_all = run.has_holdout() ? "all orders" : "the history";
  const char* orders = run.has_holdout() && !run.book.replays_all ? "the held-out orders" : history_or_all;
  Findings findings;
  const std::optional<Estimate>& rate = comparison.simulated[MeasureId::kSustainedOrdersPerHour];
  if (rate) {
    findings.add({"rate_difference", kDetail}, "Against {}, {} sustains {}.", baseline.name, method.name,
                 rate->mean == 0 ? "the same rate"
                                 : difference_in_words(*rate, "more", "fewer", " orders a working hour"));
  }
  if (comparison.measured.rack_moves) {
    findings.add({"measured_saving", kDetail}, "In the replay of {}, {} needs {}.", orders,
                 rate ? "it" : fmt::format("against {}, {}", baseline.name, method.name),
                 savings_in_words(comparison.measured));
  } else if (run.is_by_forecast()) {
    findings.add({"forecast_saving", kDetail}, "Against {}, on {}, the forecast is that {} needs {}.",
                 baseline.name, orders, method.name, savings_in_words(run.savings_in(comparison)));
  }
  const std::optional<Estimate>& cycle = comparison.simulated[MeasureId::kCycleTimeP95];
  if (cycle && cycle->mean != 0 && method.performance.cycle_times_valid &&
      baseline.performance.cycle_times_valid) {
    findings.add({"cycle_time_difference", kDetail}, "Its 95th-percentile cycle time is {}.",
                 difference_in_words(*cycle, "s longer", "s shorter", ""));
  }
  constexpr FindingKind kPredicted{"predicted_saving", kDetail};
  const std::string predicted = savings_in_words(comparison.replayed);
  if (findings.all().empty()) {
    findings.add(kPredicted, "Against {}, on {}, the paper's model of tours predicts that {} needs {}.",
                 baseline.name, orders, method.name, predicted);
  } else {
    findings.add(kPredicted, "The paper's model of tours predicts {}.", predicted);
  }
  return findings;
}

}  // namespace fishbone
