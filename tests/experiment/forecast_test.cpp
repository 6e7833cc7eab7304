#include <gtest/gtest.h>

#include "tests/support/isolated_run.hpp"
#include "tools/experiment/replay/replay_forecast.hpp"

namespace fishbone {
namespace {

TEST(Forecast, CountsACaseOnPaper) {
  // Two orders open at two stations. Both need rack 0, which serves them on one trip, and one needs rack 1.
  World world({.stations = 2}, {.racks = 2}, 2);
  world.add_order({0, 1, 2});
  world.add_order({0});
  world.settings.fleet.agvs = 1;
  world.settings.control.mode = Mode::kPooled;
  const Forecast forecast = forecast_of(world.replication()).value();
  EXPECT_EQ(forecast.rack_moves, 2);
  EXPECT_EQ(forecast.station_visits, 3);
  EXPECT_NEAR(forecast.distance.metres(), measure(world).measure("distance_m"), 1e-6);
}

TEST(Forecast, IsExactInTours) {
  World world({}, {.racks = 30}, 4);
  world.add_random_orders(100, 5);
  world.settings.control = {.collisions = Collisions::kIgnore, .wave_size = 3};
  const Forecast forecast = forecast_of(world.replication()).value();
  const ReplicationResult replay = measure(world);
  EXPECT_EQ(forecast.rack_moves, replay.measure("rack_moves"));
  EXPECT_EQ(forecast.station_visits, replay.measure("station_visits"));
  EXPECT_NEAR(forecast.distance.metres(), replay.measure("distance_m"), 1e-3);
  EXPECT_FALSE(forecast.orders_per_hour);
}

TEST(Forecast, IsAbsentForAPolicyOfTheUsersThatTheModeUses) {
  World world({}, {}, 1);
  world.add_order({0});
  world.settings.control = {.mode = Mode::kPlanned, .rack_policy = "mine"};
  EXPECT_TRUE(forecast_of(world.replication()));
  world.settings.control.mode = Mode::kPooled;
  EXPECT_FALSE(forecast_of(world.replication()));
}

double error_in_rate(const World& world) {
  return forecast_of(world.replication()).value().orders_per_hour.value() /
             measure(world).measure("orders_per_hour") -
         1;
}

TEST(Forecast, KnowsWhatCrowdedAislesCost) {
  World world({.stations = 16, .station_line = StationLine::kDirect}, {.racks = 1500}, 4);
  world.add_random_orders(4000, 4);
  world.settings.fleet.agvs = 140;
  world.settings.picking.line_s = 6;
  world.settings.load = {.duration_s = 2400, .warmup_s = 600};
  world.settings.control = {.mode = Mode::kPlanned, .collisions = Collisions::kIgnore};
  const double unhindered = measure(world).measure("orders_per_hour");
  EXPECT_NEAR(error_in_rate(world), 0, 0.1);
  world.settings.control = {.mode = Mode::kPlanned, .routing = Routing::kCongestion};
  EXPECT_LT(measure(world).measure("orders_per_hour"), 0.75 * unhindered);
  // Without traffic the forecast would be over a third too high.
  EXPECT_NEAR(error_in_rate(world), 0, 0.15);
}

TEST(Forecast, FollowsAToppedUpBacklogAndEachBuiltInPolicy) {
  World world({.type = LayoutType::kTraditional}, {.racks = 300}, 4);
  world.add_random_orders(2000, 3);
  world.settings.fleet.agvs = 8;
  world.settings.control = {.mode = Mode::kPlanned, .return_policy = "by_next_use"};
  const double with_all = measure(world).measure("orders_per_hour");
  world.settings.load.waiting_orders = 5;
  EXPECT_LT(measure(world).measure("orders_per_hour"), 0.8 * with_all);
  EXPECT_NEAR(error_in_rate(world), 0, 0.08);
  world.settings.control = {.mode = Mode::kPooled, .rack_policy = "lines_per_second"};
  EXPECT_NEAR(error_in_rate(world), 0, 0.08);
}

TEST(Forecast, ScalesItsTotalsUpAfterTheSpanOnlyIfOrdersAreAlike) {
  World world({}, {.racks = 400}, 4);
  world.add_random_orders(50'000, 3);
  world.settings.control.mode = Mode::kPooled;
  const Forecast whole = forecast_of(world.replication()).value();
  world.settings.load.duration_s = 3600;
  EXPECT_EQ(forecast_of(world.replication()).value().station_visits, whole.station_visits);
  const Forecast scaled = forecast_of(world.replication(), true).value();
  EXPECT_NE(scaled.station_visits, whole.station_visits);
  EXPECT_NEAR(scaled.station_visits / whole.station_visits, 1, 0.01);
  EXPECT_NEAR(scaled.rack_moves / whole.rack_moves, 1, 0.01);
  EXPECT_NEAR(scaled.distance.metres() / whole.distance.metres(), 1, 0.01);
}

TEST(Forecast, StaysWithinPlainBoundsOnAnySite) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    World world = random_world(seed);
    world.settings.load.duration_s.reset();
    const Forecast forecast = forecast_of(world.replication()).value();
    EXPECT_GE(forecast.rack_moves, 1);
    EXPECT_LE(forecast.rack_moves, forecast.station_visits);
    // With finite stock a line may take several visits.
    EXPECT_TRUE(world.settings.stock.enabled ||
                forecast.station_visits <= static_cast<double>(count_lines(world.orders)));
    EXPECT_GT(forecast.distance, Distance{});
    if (world.settings.control.mode == Mode::kTours) continue;
    double work_s = 0;
    for (const Order& order : world.orders) {
      for (const OrderLine& line : order.lines)
        work_s += world.settings.picking.line_s + world.settings.picking.unit_s * line.quantity;
    }
    const double run_s = 3600 * static_cast<double>(world.orders.size()) / forecast.orders_per_hour.value();
    EXPECT_TRUE(std::isfinite(run_s));
    EXPECT_GE(run_s * static_cast<double>(world.floor->stations.size()), 0.999 * work_s);
  }
}

}  // namespace
}  // namespace fishbone
