#include <gtest/gtest.h>

#include "tests/support/isolated_run.hpp"

namespace fishbone {
namespace {

ReplicationResult pooled_backlog(std::size_t racks, int agvs, Collisions collisions) {
  World world({}, {.racks = racks}, 8);
  world.add_random_orders(2500, 4);
  world.settings.fleet.agvs = agvs;
  world.settings.control = {.mode = Mode::kPooled, .collisions = collisions};
  return measure(world);
}

TEST(Traffic, CostsAtMostFifteenPercentAndMoreAgvsDoNotCollapseIt) {
  for (const std::size_t racks : {125, 430}) {
    const double ignored = pooled_backlog(racks, 24, Collisions::kIgnore).measure("orders_per_hour");
    const double avoided = pooled_backlog(racks, 24, Collisions::kAvoid).measure("orders_per_hour");
    const double doubled = pooled_backlog(racks, 48, Collisions::kAvoid).measure("orders_per_hour");
    EXPECT_GE(avoided, 0.85 * ignored) << racks << " racks";
    EXPECT_LT(avoided, ignored) << racks << " racks";
    EXPECT_GE(doubled, avoided) << racks << " racks";
  }
}

/// The rate under congestion routing over that under shortest routes.
double gain_of_congestion_routing(const LayoutSettings& layout, int agvs,
                                  const BreakdownSettings& breakdowns = {}) {
  World world(layout, {.racks = 800}, 4);
  world.add_random_orders(3000, 4);
  world.settings.fleet.agvs = agvs;
  world.settings.picking.line_s = 4;
  world.settings.breakdowns = breakdowns;
  world.settings.control.mode = Mode::kPooled;
  const double shortest = measure(world).measure("orders_per_hour");
  world.settings.control.routing = Routing::kCongestion;
  return measure(world).measure("orders_per_hour") / shortest;
}

TEST(Traffic, CongestionRoutingGainsWhereThereAreOtherWaysAndLosesNowhere) {
  const LayoutSettings traditional{.type = LayoutType::kTraditional, .stations = 10, .queue_places = 10};
  EXPECT_GT(
      gain_of_congestion_routing({.type = LayoutType::kFlyingV, .stations = 10, .queue_places = 10}, 100),
      1.1);
  EXPECT_GT(gain_of_congestion_routing(traditional, 40, {true, 3, 600}), 1.1);
  for (const int agvs : {10, 150}) {
    EXPECT_GT(gain_of_congestion_routing(traditional, agvs), 0.98);
    EXPECT_GT(gain_of_congestion_routing({}, agvs), 0.98);
  }
}

}  // namespace
}  // namespace fishbone
