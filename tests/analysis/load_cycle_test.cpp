#include "tools/analysis/load_cycle.hpp"

#include <gtest/gtest.h>

namespace fishbone {
namespace {

OrderBook orders_at(const std::vector<double>& hours) {
  OrderBook book{.history_count = hours.size()};
  for (const double hour : hours) book.orders.push_back({.time = Hours(hour)});
  return book;
}

TEST(LoadCycle, PoissonOrdersOfTheWholeDayFallOnTheShift) {
  const LoadCycle cycle =
      load_cycle({.arrivals = Arrivals::kPoisson, .orders_per_hour = 100}, {.work = {{6, 14}}}, {});
  EXPECT_DOUBLE_EQ(cycle.orders_per_working_hour, 300);
  EXPECT_EQ(cycle.day, kDay);
}

TEST(LoadCycle, ADayHoldsWholeProfilesAndLastsFrom8To24Hours) {
  for (const auto& [profile_h, day_h] : {std::pair(0, 8), {3, 9}, {10, 10}, {168, 24}}) {
    const LoadSettings load{.arrivals = Arrivals::kPoisson,
                            .hourly_profile = std::vector<double>(profile_h, 1)};
    EXPECT_EQ(load_cycle(load, {}, {}).day, Hours(day_h)) << profile_h;
  }
}

TEST(LoadCycle, AnEvenLoadStaysTheSameWhereverTheExportAndTheHoldoutAreCut) {
  for (const ShiftSettings& shifts :
       {ShiftSettings{}, {.work = {{8, 16}}, .clock = ShiftClock::kTimeOfDay}}) {
    for (const auto& [from_h, to_h] : {std::pair(0, 96), {11, 84}, {14, 40}, {9, 59}}) {
      std::vector<double> hours;
      for (int hour = from_h; hour < to_h; ++hour) {
        if (shifts.work.empty() || (hour % 24 >= 8 && hour % 24 < 16))
          hours.insert(hours.end(), {hour + 0.25, hour + 0.75});
      }
      OrderBook book = orders_at(hours);
      for (; book.history_count > 0; --book.history_count) {
        const LoadCycle cycle = load_cycle({.arrivals = Arrivals::kTimestamps}, shifts, book);
        EXPECT_NEAR(cycle.orders_per_working_hour, 2, 1e-9)
            << from_h << " to " << to_h << ", " << book.history_count;
        EXPECT_EQ(cycle.arrivals.front().time, Seconds{});
        EXPECT_LT(cycle.arrivals.back().time, cycle.period);
      }
    }
  }
}

TEST(LoadCycle, TimestampsCountInWholeDaysUnlessTheySpanLessThanOne) {
  const LoadSettings load{.arrivals = Arrivals::kTimestamps};
  EXPECT_DOUBLE_EQ(load_cycle(load, {}, orders_at({9, 9.5, 10, 10.5})).orders_per_working_hour, 2);
  const OrderBook two_days = orders_at({9, 12, 33, 36});
  EXPECT_DOUBLE_EQ(load_cycle(load, {}, two_days).orders_per_working_hour, 4.0 / 48);
  const ShiftSettings shifts{.work = {{8, 16}}, .clock = ShiftClock::kTimeOfDay};
  const LoadCycle fast = load_cycle({.arrivals = Arrivals::kTimestamps, .speedup = 2}, shifts, two_days);
  EXPECT_DOUBLE_EQ(fast.orders_per_working_hour, 4.0 / 8);
  EXPECT_EQ(fast.start_of_run, Hours(4.5));
}

}  // namespace
}  // namespace fishbone
