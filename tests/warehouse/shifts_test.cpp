#include "sim/warehouse/shifts.hpp"

#include <gtest/gtest.h>

#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

TEST(Shifts, WorkRestsOverBreaksAndNights) {
  const ShiftCalendar calendar({.work = {{6, 14}}, .breaks = {{10, 10.5}}});
  const auto finish_h = [&](double start, double work) {
    return Hours(calendar.finish(Hours(start), Hours(work))).count();
  };
  EXPECT_DOUBLE_EQ(finish_h(0, 1), 7);
  EXPECT_DOUBLE_EQ(finish_h(9, 2), 11.5);
  EXPECT_DOUBLE_EQ(finish_h(13, 1), 14);
  EXPECT_DOUBLE_EQ(finish_h(13, 2), 31);
  EXPECT_DOUBLE_EQ(Hours(calendar.working_time(Hours(9), Hours(55))).count(), 4.5 + 7.5 + 1);
}

TEST(Shifts, ByTheTimeOfDayFollowTheClockOfTheOrders) {
  // Wednesday 23 March 2011, 16:00.
  const Seconds start(1'300'896'000);
  const auto finish_h = [&](const ShiftSettings& shifts, double speedup, double work_h) {
    return Hours(ShiftCalendar(on_run_clock(shifts, start, speedup)).finish({}, Hours(work_h))).count();
  };
  const ShiftSettings daily{.work = {{7, 21}}, .breaks = {{17, 18}}, .clock = ShiftClock::kTimeOfDay};
  EXPECT_DOUBLE_EQ(finish_h(daily, 1, 4), 5);
  EXPECT_DOUBLE_EQ(finish_h(daily, 1, 5), 16);
  EXPECT_DOUBLE_EQ(finish_h(daily, 2, 2.5), 8);
  const ShiftSettings fridays{
      .period_h = 168, .work = {{4 * 24 + 8, 4 * 24 + 16}}, .clock = ShiftClock::kTimeOfDay};
  EXPECT_DOUBLE_EQ(finish_h(fridays, 1, 1), 8 + 24 + 9);
}

TEST(Shifts, SpansOutsideThePeriodAndDaysWithoutWorkAreRefused) {
  EXPECT_THROW(ShiftCalendar({.work = {{22, 30}}}), SettingError);
  EXPECT_THROW(ShiftCalendar({.work = {{6, 8}}, .breaks = {{5, 9}}}), SettingError);
}

}  // namespace
}  // namespace fishbone
