#include "tools/output/wording.hpp"

#include <gtest/gtest.h>

namespace fishbone {
namespace {

TEST(Wording, GroupsThousandsAndGivesZeroNoSign) {
  EXPECT_EQ(grouped(-1234567.891, 1), "-1,234,567.9");
  EXPECT_EQ(grouped(999.6), "1,000");
  EXPECT_EQ(with_sign(-0.004, 2), "0.00");
  EXPECT_EQ(with_sign(120), "+120");
}

}  // namespace
}  // namespace fishbone
