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

}  // namespace
}  // namespace fishbone
