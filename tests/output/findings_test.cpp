#include "tools/output/findings/findings.hpp"

#include <gmock/gmock.h>

namespace fishbone {
namespace {

using testing::ElementsAre;

/// What is said of a method whose savings and differences all point one way: to the better if `sign` is 1.
std::vector<std::string> findings_with(double sign, std::optional<double> half_width) {
  RunResult run{.methods = {{.name = "old"}, {.name = "new"}}};
  for (MethodResult& method : run.methods) method.performance.cycle_times_valid = true;
  const auto estimate = [&](double mean) { return Estimate{sign * mean, half_width}; };
  Comparison comparison{1, 0, {estimate(0.1), estimate(0.2)}};
  comparison.replayed = {estimate(0.3), estimate(0.4)};
  comparison.simulated[MeasureId::kSustainedOrdersPerHour] = estimate(5);
  comparison.simulated[MeasureId::kCycleTimeP95] = estimate(-60);
  return findings_on(comparison, run).texts();
}

TEST(Findings, SayWhichWayEachFigureGoes) {
  EXPECT_THAT(
      findings_with(1, 0),
      ElementsAre(
          "Against old, new sustains 5.0 ± 0.0 more orders a working hour.",
          "In the replay of the history, it needs 10.0% ± 0.0% fewer rack moves and 20.0% ± 0.0% less "
          "travel.",
          "Its 95th-percentile cycle time is 60.0 ± 0.0 s shorter.",
          "The paper's model of tours predicts 30.0% ± 0.0% fewer rack moves and 40.0% ± 0.0% less travel."));
  EXPECT_THAT(
      findings_with(-1, 0),
      ElementsAre(
          "Against old, new sustains 5.0 ± 0.0 fewer orders a working hour.",
          "In the replay of the history, it needs 10.0% ± 0.0% more rack moves and 20.0% ± 0.0% more travel.",
          "Its 95th-percentile cycle time is 60.0 ± 0.0 s longer.",
          "The paper's model of tours predicts 30.0% ± 0.0% more rack moves and 40.0% ± 0.0% more travel."));
}

TEST(Findings, SayWhereADifferenceMayBeChance) {
  EXPECT_THAT(findings_with(1, 100), testing::Each(testing::HasSubstr("(not significant)")));
  EXPECT_THAT(findings_with(1, std::nullopt), testing::Each(testing::HasSubstr("(no interval)")));
}

}  // namespace
}  // namespace fishbone
