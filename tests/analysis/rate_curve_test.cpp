#include "tools/analysis/rate_curve.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "sim/warehouse/random.hpp"

namespace fishbone {
namespace {

TEST(RateCurve, BoundsAreThoseWorkedOutOnPaper) {
  RateCurve curve;
  EXPECT_TRUE(std::isinf(curve.upper_bound(5)));
  curve.add(10, 100);
  EXPECT_DOUBLE_EQ(curve.upper_bound(15), 157.5);
  // One run cannot tell whether ten AGVs are already too many.
  EXPECT_TRUE(std::isinf(curve.upper_bound(9)));
  curve.add(20, 120);
  EXPECT_DOUBLE_EQ(curve.upper_bound(3), 105);
  EXPECT_DOUBLE_EQ(curve.upper_bound(30), 126 + 26);
}

TEST(RateCurve, NoFleetIsRuledOutWronglyOnNoisyCurvesThatLevelOffOrFall) {
  int tight = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed, "curves");
    const double knee = 5 + 200 * random.unit();
    const double loss = seed % 2 == 0 ? 0 : random.unit() / 800;
    const auto rate = [&](int agvs) { return 1000 * (agvs / std::hypot(agvs, knee) - loss * agvs); };
    RateCurve curve;
    for (int run = 0; run < 5; ++run) {
      const int agvs = 1 + static_cast<int>(random.below(500));
      curve.add(agvs, rate(agvs) * (0.98 + 0.04 * random.unit()));
    }
    for (int agvs = 1; agvs <= 500; ++agvs) {
      ASSERT_GE(curve.upper_bound(agvs), rate(agvs)) << seed << ": " << agvs;
      tight += curve.upper_bound(agvs) < 1.5 * rate(agvs) ? 1 : 0;
    }
  }
  EXPECT_GT(tight, 300 * 500 / 2);
}

}  // namespace
}  // namespace fishbone
