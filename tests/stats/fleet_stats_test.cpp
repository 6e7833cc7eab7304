#include "sim/stats/fleet_stats.hpp"

#include <gtest/gtest.h>

#include <map>

#include "tests/support/world.hpp"

namespace fishbone {
namespace {

TEST(FleetStats, CountEachCellThatARunEntersInAnyDirection) {
  const Floor floor = build_floor(map_layout("RRRR\n....\nH...\nqS##\n"), {});
  const ShiftCalendar shifts({});
  FleetStats stats(floor, 1, 1, {}, shifts);
  const std::vector<Point> corners{{0, 1}, {3, 1}, {3, 3}, {1, 3}, {1, 1}, {3, 3}};
  for (std::size_t next = 1; next < corners.size(); ++next) stats.passed(corners[next - 1], corners[next]);
  ReplicationResult result;
  stats.report(Seconds(1), result);
  std::map<std::pair<double, double>, std::int64_t> passes;
  for (const auto& [at, count, waiting] : result.cells) passes[{at.x, at.y}] = count;
  const decltype(passes) on_paper{{{1, 1}, 2}, {{2, 1}, 1}, {{3, 1}, 1}, {{3, 2}, 1}, {{3, 3}, 2},
                                  {{2, 3}, 1}, {{1, 3}, 1}, {{1, 2}, 1}, {{2, 2}, 1}};
  EXPECT_EQ(passes, on_paper);
}

}  // namespace
}  // namespace fishbone
