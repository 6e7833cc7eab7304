#include "sim/engine/bay_outlook.hpp"

#include <gtest/gtest.h>

namespace fishbone {
namespace {

// Each visit takes 10 s, and the bay has two places. One rack is being picked, and one arrives at 25 s.
TEST(BayOutlook, FollowsTheRacksAheadAsOnPaper) {
  const auto visit_end = [](RackId /*rack*/, Seconds start) { return start + Seconds(10); };
  std::vector<RackAhead> ahead{{RackId(0)}, {RackId(1), Seconds(25)}};
  BayOutlook outlook = outlook_of(ahead, 2, 2, {}, visit_end);
  EXPECT_EQ(outlook.place, Seconds(10));
  EXPECT_EQ(outlook.runs_dry, Seconds(35));
  // A third waits for that place and arrives at 14 s, so it overtakes the second and leaves at 24 s.
  ahead.push_back({RackId(2), Seconds(14)});
  outlook = outlook_of(ahead, 2, 2, {}, visit_end);
  EXPECT_EQ(outlook.next_change, Seconds(10));
  EXPECT_EQ(outlook.place, Seconds(24));
  EXPECT_EQ(outlook.runs_dry, Seconds(35));
}

}  // namespace
}  // namespace fishbone
