#include "sim/warehouse/service_calendar.hpp"

#include <gtest/gtest.h>

#include "sim/engine/deadlines.hpp"
#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

enum Weekday { kMon, kTue, kWed, kThu, kFri, kSat, kSun, kNextMon, kNextTue };
constexpr Weekdays kMondayToFriday{0b0011111};

/// 1 January 2024 is a Monday.
Seconds on(int day, double hour) {
  return kDay * (19723 + day) + Hours(hour);
}

double hours_until_due(const ServiceCalendar& calendar, Seconds arrival, const Order& order = {}) {
  return Hours(calendar.due(order, arrival).value() - arrival).count();
}

TEST(ServiceCalendar, AnOrderTakesTheFirstCutoffOfAWorkingDayThatItArrivesBy) {
  const ServiceCalendar calendar({.work = {{8, 18}}, .days = kMondayToFriday}, {{{17, 18}, {11, 12}}});
  EXPECT_EQ(calendar.due({}, on(kMon, 3)), on(kMon, 12));
  EXPECT_EQ(calendar.due({}, on(kMon, 11)), on(kMon, 12));
  EXPECT_EQ(calendar.due({}, on(kMon, 11) + Seconds(1)), on(kMon, 18));
  EXPECT_EQ(calendar.due({}, on(kMon, 17.5)), on(kTue, 12));
  EXPECT_EQ(calendar.due({}, on(kFri, 17.5)), on(kNextMon, 12));
  EXPECT_EQ(calendar.due({}, on(kSat, 9)), on(kNextMon, 12));
}

TEST(ServiceCalendar, AnEarlierReadyHourIsTheNextInWorkingTime) {
  const ShiftSettings shifts{.work = {{8, 18}}, .days = kMondayToFriday};
  const ServiceCalendar calendar(shifts, {{{22, 10}}});
  EXPECT_EQ(calendar.due({}, on(kMon, 21)), on(kTue, 10));
  EXPECT_EQ(calendar.due({}, on(kFri, 21)), on(kNextMon, 10));
  EXPECT_EQ(calendar.due({}, on(kFri, 23)), on(kNextTue, 10));
  EXPECT_THROW(ServiceCalendar(shifts, {{{22, 6}}}), SettingError);
}

TEST(ServiceCalendar, ANightShiftBelongsToTheDayOnWhichItStarts) {
  const ServiceCalendar calendar({.work = {{22, 6}}, .days = kMondayToFriday},
                                 {.last_order_before_close_h = 1});
  EXPECT_EQ(calendar.due({}, on(kMon, 2)), on(kTue, 6));
  EXPECT_EQ(calendar.due({}, on(kSat, 5)), on(kSat, 6));
  EXPECT_EQ(calendar.due({}, on(kSat, 5.5)), on(kNextTue, 6));
  EXPECT_EQ(calendar.day_of(on(kSat, 6)), Day::of(on(kFri, 0)));
  EXPECT_EQ(calendar.working_time(on(kMon, 0), on(kNextMon, 0)), Hours(40));
  EXPECT_EQ(calendar.working_time(on(kSat, 0), on(kNextMon, 22)), Hours(6));
}

TEST(ServiceCalendar, ASiteThatNeverStopsClosesAtMidnight) {
  for (const ShiftSettings& shifts : {ShiftSettings{}, ShiftSettings{.work = {{6, 14}, {14, 22}, {22, 6}}}}) {
    const ServiceCalendar calendar(shifts, {.last_order_before_close_h = 2});
    EXPECT_EQ(hours_until_due(calendar, on(kSun, 22)), 2);
    EXPECT_EQ(hours_until_due(calendar, on(kSun, 23)), 25);
    EXPECT_EQ(calendar.day_of(on(kNextMon, 0)), Day::of(on(kSun, 0)));
  }
}

TEST(ServiceCalendar, AnOrdersOwnDueTimeWinsAndGoesWithItToAnotherDay) {
  const ServiceCalendar calendar({.work = {{8, 16}}}, {{{11, 12}}});
  Order order{.time = on(kMon, 9), .due = StatedDue{on(kMon, 14)}};
  EXPECT_EQ(hours_until_due(calendar, on(kMon, 9), order), 5);
  EXPECT_EQ(hours_until_due(calendar, on(kThu, 10), order), 5);
  order.due = {on(kWed, 0), /*is_date=*/true};
  EXPECT_EQ(calendar.due(order, on(kMon, 9)), on(kWed, 16));
  EXPECT_EQ(calendar.due(order, on(kTue, 15)), on(kThu, 16));
}

TEST(Deadlines, AnOrderIsOutOfReachIfItsPicksTakeOverHalfOfTheWorkingTimeLeft) {
  SimulationSettings settings;
  settings.shifts = {.work = {{8, 18}}, .breaks = {{17, 17.5}}};
  settings.service.cutoffs = {{17, 18}};
  // From 16:30 there is an hour of work left, in half of which 180 lines can be picked.
  const std::vector orders{Order{.lines = std::vector<OrderLine>(180)},
                           Order{.lines = std::vector<OrderLine>(181)}};
  const std::vector<Deadline> deadlines =
      deadlines_of(orders, std::vector<Seconds>(2, Hours(16.5)), settings);
  EXPECT_EQ(deadlines[0].due, Hours(18));
  EXPECT_FALSE(deadlines[0].is_out_of_reach);
  EXPECT_TRUE(deadlines[1].is_out_of_reach);
}

}  // namespace
}  // namespace fishbone
