#include <gtest/gtest.h>

#include "sim/warehouse/random.hpp"
#include "tests/support/isolated_run.hpp"

namespace fishbone {
namespace {

constexpr int kReplications = 10;
// Student's t for 9 degrees of freedom, two-sided, at 99%: this file makes a dozen such comparisons.
constexpr double kStudentT = 3.25;

class Replications {
 public:
  explicit Replications(const World& world) {
    for (int number = 0; number < kReplications; ++number) results_.push_back(measure(world, number));
  }

  /// The interval must hold the theory and be narrow enough to mean something.
  void expect_to_cover(const std::string& name, double theory, double widest_share) const {
    double sum = 0;
    double squares = 0;
    for (const ReplicationResult& result : results_) {
      sum += result.measure(name);
      squares += result.measure(name) * result.measure(name);
    }
    const double mean = sum / kReplications;
    const double half_width =
        kStudentT * std::sqrt((squares - sum * mean) / (kReplications - 1) / kReplications);
    EXPECT_NEAR(mean, theory, half_width) << name;
    EXPECT_LT(half_width, widest_share * theory) << name;
    std::printf("%s: %.4g +- %.2g, theory %.4g\n", name.c_str(), mean, half_width, theory);
  }

  const std::vector<ReplicationResult>& results() const { return results_; }

 private:
  std::vector<ReplicationResult> results_;
};

/// One station and orders of one line. The theory wants independent driving times, so racks are drawn at
/// random, but none twice in 40 orders, so that no AGV waits for a rack.
World one_station_world(std::size_t orders) {
  World world({.stations = 1}, {.racks = 400}, 1);
  world.settings.control.collisions = Collisions::kIgnore;
  Random random(1, "racks");
  std::vector<std::size_t> rested_from(400);
  while (world.orders.size() < orders) {
    const std::size_t rack = random.below(rested_from.size());
    if (rested_from[rack] > world.orders.size()) continue;
    world.add_order({rack});
    rested_from[rack] = world.orders.size() + 40;
  }
  world.settings.load.warmup_s = 2000;
  return world;
}

// With AGVs to spare, Poisson orders reach the station after delays that do not depend on the queue, and
// so as a Poisson stream: an M/G/1 queue.
TEST(Queueing, WaitingAtOneStationFollowsPollaczekKhinchine) {
  constexpr double kUtilisation = 0.7;
  constexpr double kPickS = 10;
  for (const auto& [distribution, cv] : {std::pair(Distribution::kFixed, 0.0),
                                         {Distribution::kExponential, 1.0},
                                         {Distribution::kLognormal, 0.5}}) {
    World world = one_station_world(6000);
    world.settings.fleet.agvs = 70;
    world.settings.load.arrivals = Arrivals::kPoisson;
    world.settings.load.orders_per_hour = kUtilisation * 3600 / kPickS;
    world.settings.load.duration_s = 80'000;
    world.settings.picking = {.line_s = kPickS, .distribution = distribution, .cv = cv};
    const Replications runs(world);
    const double wait_s = kUtilisation * kPickS * (1 + cv * cv) / (2 * (1 - kUtilisation));
    runs.expect_to_cover("queue_wait_mean_s", wait_s, 0.15);
    runs.expect_to_cover("orders_per_hour", world.settings.load.orders_per_hour, 0.02);
    for (const ReplicationResult& run : runs.results()) {
      const double rate = run.measure("orders_per_hour") / 3600;
      EXPECT_FALSE(run.overloaded);
      // Little's law, for the whole system and for the queue.
      EXPECT_NEAR(run.measure("orders_in_system") / (rate * run.measure("cycle_time_mean_s")), 1, 0.01);
      EXPECT_NEAR(run.measure("queue_length_mean") / (rate * run.measure("queue_wait_mean_s")), 1, 0.01);
    }
  }
}

// Under a backlog the fleet is a closed network of one exponential server and one delay, the driving.
TEST(Queueing, AClosedFleetFollowsMeanValueAnalysis) {
  constexpr double kPickS = 10;
  World alone = one_station_world(4000);
  alone.settings.fleet.agvs = 1;
  alone.settings.picking.line_s = 0;
  const double driving_s = measure(alone).measure("duration_s") / 4000;

  for (const int agvs : {4, 12}) {
    World world = one_station_world(5000);
    world.settings.fleet.agvs = agvs;
    world.settings.load.duration_s = 45'000;
    world.settings.picking = {.line_s = kPickS, .distribution = Distribution::kExponential};
    double at_station = 0;
    double response_s = 0;
    double rate = 0;
    for (int fleet = 1; fleet <= agvs; ++fleet) {
      response_s = kPickS * (1 + at_station);
      rate = fleet / (driving_s + response_s);
      at_station = rate * response_s;
    }
    const Replications runs(world);
    runs.expect_to_cover("orders_per_hour", rate * 3600, 0.02);
    runs.expect_to_cover("queue_wait_mean_s", response_s - kPickS, 0.15);
  }
}

TEST(Queueing, MoreWorkThanAPickerCanDoIsReportedAsOverload) {
  World world = one_station_world(2000);
  world.settings.fleet.agvs = 30;
  world.settings.load.arrivals = Arrivals::kPoisson;
  world.settings.load.orders_per_hour = 1.2 * 360;
  EXPECT_TRUE(measure(world).overloaded);
}

}  // namespace
}  // namespace fishbone
