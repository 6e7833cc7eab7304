#include <gmock/gmock.h>

#include "sim/warehouse/error.hpp"
#include "tests/optimizer/site.hpp"

namespace fishbone {
namespace {

/// Nine SKUs in a square, which are ordered by its rows and by its columns. Three racks can serve only one of
/// the two in single moves, and six serve both.
Site rows_and_columns() {
  Site site(9, 3);
  for (std::size_t i = 0; i < 3; ++i) {
    site.add_order({3 * i, 3 * i + 1, 3 * i + 2}, 5);
    site.add_order({i, i + 3, i + 6}, 4);
  }
  site.build();
  return site;
}

TEST(FurtherRacks, TakeWholeGroupsOfCopies) {
  Site site = rows_and_columns();
  EXPECT_EQ(site.cost(site.slotted(Method::kJoint, Goal::kMoves)).rack_moves, 15 + 3 * 12);
  for (const Method method : {Method::kJoint, method_named("by_code")}) {
    site.racks.count = 4;
    EXPECT_EQ(site.cost(site.slotted(method, Goal::kMoves)).rack_moves, 15 + 4 + 3 * 8);
    site.racks.count = 6;
    EXPECT_EQ(site.cost(site.slotted(method, Goal::kMoves)).rack_moves, 15 + 12);
  }
}

TEST(FurtherRacks, ThatWouldSaveNothingAreLeftOut) {
  Site site = rows_and_columns();
  site.racks.count = 40;
  EXPECT_EQ(site.slotted(Method::kJoint, Goal::kMoves).racks.size(), 6);
}

TEST(FurtherRacks, TooFewAreRefusedWithTheNumberNeeded) {
  Site site = rows_and_columns();
  site.racks.count = 2;
  EXPECT_THAT([&] { racks_needed(site.catalogue, site.racks); },
              testing::ThrowsMessage<SettingError>(testing::HasSubstr("at least 3 racks")));
}

}  // namespace
}  // namespace fishbone
