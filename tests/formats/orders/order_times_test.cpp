#include <fmt/format.h>

#include "tests/formats/scratch.hpp"

namespace fishbone {
namespace {

using Dates = WithFiles;

TEST_F(Dates, EverySpellingGivesTheSameMoment) {
  for (const char* spelling :
       {"2017-01-23 21:56:00", "2017-01-23T21:56:00.250Z", "2017-01-23T23:26:00+01:30",
        "2017-01-23 16:56:00 -0500", "2017/1/23 21:56", "23/01/2017 21:56", "1/23/17 9:56 PM",
        "23.01.2017 21:56:00", "23.1.2017 21.56", "23-Jan-2017 21:56", "Monday, January 23rd, 2017 9:56 p.m.",
        "Mon Jan 23 21:56:00 UTC 2017", "2017年1月23日 下午9:56", "20170123215600", "20170123T2156",
        "1485208560", "1485208560000", "42758.9138888889"}) {
    EXPECT_THAT(times_of(load(fmt::format("order\tsku\tdate\n1\tA\t{}\n", spelling)).book),
                ElementsAre("2017-01-23 21:56:00"))
        << spelling;
  }
}

TEST_F(Dates, TwelveInTheMorningIsMidnight) {
  EXPECT_THAT(times_of(load("order,sku,date\n1,A,2024-02-29 12:05 PM\n2,A,2024-02-29 12:05 AM\n").book),
              ElementsAre("2024-02-29 00:05:00", "2024-02-29 12:05:00"));
}

TEST_F(Dates, DateAndTimeMayStandInTwoColumns) {
  EXPECT_THAT(times_of(load("Time,Date,order,sku\n9:56,2017/1/3,1,A\n08:00:05,2017/1/3,2,A\n").book),
              ElementsAre("2017-01-03 08:00:05", "2017-01-03 09:56:00"));
}

TEST_F(Dates, OrdersSortByTheirFirstRowWithTiesInFileOrder) {
  EXPECT_EQ(
      spelled(load("order,sku,date\nc,A,2024-01-02\nb,A,2024-01-01\na,A,2024-01-02\nc,B,2023-01-01\n").book),
      "b: A*1 | c: A*1 B*1 | a: A*1");
}

TEST_F(Dates, OneRowOfAnyFileDecidesBetweenDayAndMonth) {
  write("a.csv", "order,sku,date\n1,A,01/02/2024\n2,A,02/01/2024\n");
  write("day.csv", "order,sku,date\n3,A,13/03/2024\n");
  write("month.csv", "order,sku,qty,date\n3,A,-1,03/13/2024\n");
  EXPECT_EQ(spelled(load_orders(scenario("orders: {file: [a.csv, day.csv]}")).book),
            "2: A*1 | 1: A*1 | 3: A*1");
  EXPECT_EQ(spelled(load_orders(scenario("orders: {file: [a.csv, month.csv]}")).book), "1: A*1 | 2: A*1");
  EXPECT_THAT(refusal([&] { load_orders(scenario("orders: {file: [day.csv, month.csv]}")); }),
              AllOf(HasSubstr("month.csv:2"), HasSubstr("day.csv:2")));
}

TEST_F(Dates, AmbiguityThatMattersIsRefusedUntilTheSettingIsGiven) {
  const std::string text = "order,sku,date\n1,A,01/02/2024\n2,A,02/01/2024\n";
  EXPECT_THAT(refusal_of_orders(text), AllOf(HasSubstr("o.csv:2"), HasSubstr("orders.date_order")));
  EXPECT_THAT(times_of(load(text, {"orders.date_order=day_first"}).book),
              ElementsAre("2024-01-02 00:00:00", "2024-02-01 00:00:00"));
  EXPECT_THAT(refusal_of_orders(text + "3,A,01/13/2024\n", {"orders.date_order=day_first"}),
              HasSubstr("o.csv:4"));
}

TEST_F(Dates, AmbiguityWithinOneDayOrWithDotsOnlyDrawsAWarning) {
  for (const char* text : {"order,sku,date\n1,A,01/02/2024 9:00\n2,A,01/02/2024 8:00\n",
                           "order,sku,date\n1,A,01.02.2024\n2,A,02.01.2024\n"}) {
    const LoadedOrders loaded = load(text);
    EXPECT_EQ(spelled(loaded.book), "2: A*1 | 1: A*1");
    EXPECT_THAT(loaded.report.warnings, ElementsAre(HasSubstr("orders.date_order")));
  }
}

TEST_F(Dates, WhatIsNoDateIsRefused) {
  for (const char* text : {"2023-02-29", "31/31/2024", "2024-01-01 25:00", "soon", "7", "2024-01"}) {
    EXPECT_THAT(refusal_of_orders(fmt::format("order,sku,date\n1,A,{}\n", text)),
                AllOf(HasSubstr("o.csv:2"), HasSubstr("orders.columns.time")))
        << text;
  }
}

TEST_F(Dates, AnOrderWithoutATimeKeepsItsPlaceWithAWarning) {
  const LoadedOrders loaded = load("order,sku,date\n1,A,2024-01-02\n2,A,\n3,A,2024-01-01\n");
  EXPECT_EQ(spelled(loaded.book), "3: A*1 | 1: A*1 | 2: A*1");
  EXPECT_THAT(loaded.report.warnings, ElementsAre(HasSubstr("1 order without a time")));
}

}  // namespace
}  // namespace fishbone
