#include "tools/experiment/replay/rate_meter.hpp"

#include <gtest/gtest.h>

#include "tests/experiment/small_site.hpp"

namespace fishbone {
namespace {

/// The meter's short replay against the sustained rate of a run, on the same orders.
TEST(RateMeter, AgreesWithTheSustainedRateWhetherTheFleetOrThePickersAreTheLimit) {
  for (const char* fleet : {"fleet.agvs=2", "fleet.agvs=10"}) {
    const Scenario scenario = small_site(
        {fleet, "control.mode=planned", "control.window=30", "orders.generate.count=4000",
         "stock.enabled=true", "shifts.work=[[8, 16]]", "slotting.methods=[coi]", "replications=1"});
    const RunResult run = run_scenario(scenario);
    const MethodResult& coi = run.methods.front();
    const Distances distances(run.floor);
    const PolicyRegistry policies = PolicyRegistry::built_in();
    const RateMeter meter =
        rate_meter({distances, run.book.catalogue, run.book.holdout()}, scenario.simulation, policies, 5);
    const RateQuestion question{coi.slotted.slotting, 0, run.book.holdout().size(), 20'000};
    const double sustained = coi.performance.estimates[MeasureId::kSustainedLinesPerHour].value().mean;
    EXPECT_NEAR(Hours(1) / meter({&question, 1}, 1, {}).front().of_site, sustained, 0.03 * sustained)
        << fleet;
  }
}

}  // namespace
}  // namespace fishbone
