#include "tools/analysis/steady_state.hpp"

#include <gtest/gtest.h>
#include <functional>

#include "sim/warehouse/random.hpp"

namespace fishbone {
namespace {

TEST(Mser5, CutsOffAStartThatIsOutOfLineAndGivesUpOnATrend) {
  Random random(1, "series");
  std::vector<double> settling;
  std::vector<double> rising;
  for (int i = 0; i < 1000; ++i) {
    settling.push_back((i < 100 ? 20 : 10) + random.normal());
    rising.push_back(i + random.normal());
  }
  EXPECT_NEAR(static_cast<double>(mser5_warmup(settling).value()), 120, 20);
  EXPECT_FALSE(mser5_warmup(rising));
}

/// 10,000 lines, each with one rack move, that take 10 s and 1 Wh unless `change` says otherwise.
std::vector<Checkpoint> run_of(const std::function<void(Checkpoint&)>& change) {
  std::vector<Checkpoint> run;
  for (int lines = 10; lines <= 10'000; lines += 10) {
    const double count = lines;
    change(run.emplace_back(Checkpoint{Seconds(10 * count), Seconds(10 * count), count, count, count}));
  }
  return run;
}

TEST(SteadyState, LeavesOutTheTimeInWhichTheFleetLivesOffItsFirstCharge) {
  const SteadyState steady = find_steady_state(run_of([](Checkpoint& at) {
                                                 const double early = std::min(at.lines, 3000.0);
                                                 at.time = at.working_time -= Seconds(5 * early);
                                                 at.energy_wh = 2000 - early / 2;
                                               }),
                                               {.fleet_charge_wh = 1000});
  EXPECT_NEAR(steady.lines_per_hour.value(), 360, 1e-9);
}

TEST(SteadyState, IsNotFoundWhileEnergyOrStockRunsDownHoweverEvenTheRate) {
  const SteadyState energy = find_steady_state(
      run_of([](Checkpoint& at) { at.energy_wh = 9000 - at.lines / 20; }), {.fleet_charge_wh = 1000});
  EXPECT_FALSE(energy.lines_per_hour);
  EXPECT_EQ(energy.obstacle, Unsteady::kEnergyDrifts);
  const SteadyState stock =
      find_steady_state(run_of([](Checkpoint& at) { at.refills_owed = at.lines / 20; }), {});
  EXPECT_FALSE(stock.lines_per_hour);
  EXPECT_EQ(stock.obstacle, Unsteady::kStockDrifts);
  EXPECT_GT(stock.lines_wanted, 10'000);
}

TEST(SteadyState, CountsWorkingHoursOnly) {
  const auto add_nights = [](Checkpoint& at) {
    at.time += Hours(16) * std::floor(at.working_time / Hours(8));
  };
  EXPECT_NEAR(find_steady_state(run_of(add_nights), {.shift_period = kDay}).lines_per_hour.value(), 360,
              1e-9);
}

}  // namespace
}  // namespace fishbone
