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
