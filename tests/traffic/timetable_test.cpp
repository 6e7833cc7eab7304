#include "sim/traffic/timetable.hpp"

#include <gtest/gtest.h>

#include "tests/support/world.hpp"

namespace fishbone {
namespace {

Leg leg_through(const std::vector<Point>& corners) {
  Route route;
  for (std::size_t i = 1; i < corners.size(); ++i)
    route.stretches.push_back(stretch_between(corners[i - 1], corners[i]));
  return unhindered_leg(route, route.stretches[0].heading, Seconds{}, {});
}

TEST(SpeedProfile, FollowsTheClosedFormsForLongAndShortRuns) {
  const SpeedProfile long_run(10, {});
  EXPECT_DOUBLE_EQ(long_run.duration().count(), 10 / 1.5 + 1.5);
  EXPECT_DOUBLE_EQ(long_run.time_at(0.5).count(), 1);
  EXPECT_DOUBLE_EQ(long_run.time_at(5).count(), long_run.duration().count() / 2);
  EXPECT_DOUBLE_EQ(SpeedProfile(1, {}).duration().count(), 2);
  EXPECT_DOUBLE_EQ(SpeedProfile(1, {}).peak_mps(), 1);
}

TEST(Turning, TakesTheShorterWay) {
  EXPECT_DOUBLE_EQ(turn_time(std::numbers::pi, -std::numbers::pi / 2, {}).count(), 2.5 / 4);
}

class TimetableTest : public testing::Test {
 protected:
  Floor floor_ = build_floor({.width_m = 41, .depth_m = 20}, {});
  Timetable timetable_{floor_, 0.9};
};

TEST_F(TimetableTest, CancelledRunsHoldNobodyUpAndEarlierOnesStillDo) {
  Leg first = leg_through({{-5, 5}, {5, 5}, {5, 10}});
  timetable_.book(first, kNever);
  timetable_.cancel(timetable_.reservation_from(first, 1));
  Leg across_second_run = leg_through({{-15, 10}, {10, 10}});
  timetable_.book(across_second_run, kNever);
  EXPECT_EQ(across_second_run.runs[0].depart, Seconds{});
  Leg across_first_run = leg_through({{0, 0}, {0, 8}});
  timetable_.book(across_first_run, kNever);
  EXPECT_GT(across_first_run.runs[0].depart, Seconds{});
}

// Each has the crossing's cell while within 0.95 m of its centre, at 1.5 m/s.
TEST_F(TimetableTest, TheSecondAgvAtACrossingWaitsJustLongEnough) {
  Leg first = leg_through({{-5, 5}, {5, 5}});
  Leg second = leg_through({{0, 0}, {0, 10}});
  timetable_.book(first, kNever);
  timetable_.book(second, kNever);
  EXPECT_EQ(first.runs[0].depart.count(), 0);
  EXPECT_NEAR(second.runs[0].depart.count(), 1.9 / 1.5, 1e-9);
}

TEST_F(TimetableTest, ALaterLegSlipsThroughBeforeAnEarlierOne) {
  Leg far = leg_through({{-20, 5}, {5, 5}});
  Leg near = leg_through({{0, 3}, {0, 10}});
  timetable_.book(far, kNever);
  timetable_.book(near, kNever);
  EXPECT_EQ(near.runs[0].depart.count(), 0);
}

TEST_F(TimetableTest, AnAgvParksOnlyAfterThoseBookedThroughThePlaceHavePassed) {
  Leg far = leg_through({{-20, 5}, {5, 5}});
  Leg parking = leg_through({{0, 3}, {0, 5}});
  timetable_.book(far, kNever);
  timetable_.book(parking, kNever);
  EXPECT_NEAR((parking.runs[0].depart + parking.runs[0].profile.time_at(1.05)).count(),
              far.runs[0].profile.time_at(20.95).count(), 1e-9);
}

TEST_F(TimetableTest, ABrokenAgvBlocksItsAisleUntilItIsRepaired) {
  Leg broken = leg_through({{0, 2}, {0, 18}, {1, 18}});
  ASSERT_TRUE(insert_breakdown(broken, Seconds(5), Seconds(600), 2, {}));
  Leg follower = leg_through({{0, 0}, {0, 16}});
  timetable_.book(broken, kNever);
  timetable_.book(follower, kNever);
  EXPECT_GT(follower.end().count(), 600);
  EXPECT_LT(follower.end().count(), 630);
}

TEST_F(TimetableTest, ARouteThroughAParkedAgvIsAFault) {
  timetable_.park({0, 5});
  Leg leg = leg_through({{0, 0}, {0, 10}});
  EXPECT_THROW(timetable_.book(leg, kNever), std::logic_error);
}

}  // namespace
}  // namespace fishbone
