#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "tests/formats/scratch.hpp"
#include "tools/formats/scenario/starter_scenario.hpp"

namespace fishbone {
namespace {

class OrderProfiles : public WithFiles {
 protected:
  /// Two-line orders in each of these hours: 10 on the first day and 30 on the second.
  static std::string two_days(const std::vector<int>& hours, bool has_clock = true) {
    std::string text = "order,sku,date\n";
    int order = 0;
    for (const int day : {1, 2}) {
      for (const int hour : hours) {
        for (int minute = 0; minute < 20 * day - 10; ++minute, ++order) {
          const std::string time =
              fmt::format("2024-03-0{}{}", day, has_clock ? fmt::format(" {}:{:02}", hour, minute) : "");
          text += fmt::format("{0},A{1},{2}\n{0},B,{2}\n", order, order % 5, time);
        }
      }
    }
    return text;
  }

  /// What `init` writes, read back.
  nlohmann::ordered_json started(const std::string& orders, const std::vector<std::string>& overrides = {}) {
    text_ = starter_scenario({write("o.csv", orders)}, folder_ / "s.yaml", overrides).text;
    return scenario_json(scenario(text_));
  }

  std::string text_;
};

TEST_F(OrderProfiles, FollowFromTheOrdersAsWorkedOutOnPaper) {
  const InputReport report = load(R"(order,sku,date
1,A,2024-03-01 09:10
2,A,2024-03-01 09:50
3,A,2024-03-01 23:59
4,A,2024-03-04 00:00
4,B,2024-03-04 00:00
4,C,2024-03-04 00:00
5,A,2024-03-04 09:00
5,B,2024-03-04 09:00
6,A,2024-03-05 09:00
7,A,2024-03-05 10:00)")
                                 .report;
  const std::string text = describe(report);
  EXPECT_THAT(text, HasSubstr("2 orders and 3 lines, the mean of 3 days with orders"));
  EXPECT_THAT(text, HasSubstr("2 orders and 5 lines on 2024-03-04"));
  EXPECT_THAT(text, HasSubstr("1 order and 3 lines from 2024-03-04 00:00"));
  EXPECT_THAT(text, HasSubstr("mean 1.4, median 1, most 3; 71% of orders have one"));
  EXPECT_THAT(text, HasSubstr("67% of the ordered SKUs have 80% of the lines, and 100% have 95%"));
  const auto profile = input_json(report)["profile"];
  EXPECT_EQ(profile["abc"].dump(), R"([{"skus":1,"lines":7},{"skus":2,"lines":9},{"skus":3,"lines":10}])");
  EXPECT_EQ(profile["lines_by_hour"][9], 5);
}

TEST_F(OrderProfiles, ShowNoPeakThatTheFileDoesNot) {
  EXPECT_FALSE(load(two_days({9}, /*has_clock=*/false)).report.profile.peak_hour);
  EXPECT_FALSE(load("order,sku\n1,A\n").report.profile.peak_day);
}

TEST_F(OrderProfiles, InitAsksThatEveryDayIsOnTimeAndWritesNoFigureThatCouldGoStale) {
  const auto asked = started(two_days({7, 8, 9, 10, 11, 12, 13, 14, 15, 16}));
  EXPECT_EQ(asked["shifts"]["work"].dump(), "[[7,17]]");
  EXPECT_EQ(asked["service"]["last_order_before_close_h"], 1);
  EXPECT_EQ(asked["load"]["arrivals"], "timestamps");
  EXPECT_EQ(asked["slotting"]["methods"].dump(), R"(["coi","ts_sc","joint"])");
  const auto& capacity = asked["study"]["capacity"];
  EXPECT_EQ(capacity["on_time"], 0.98);
  EXPECT_EQ(capacity["days_met"], 1);
  EXPECT_EQ(capacity["agvs"], "auto");
  EXPECT_EQ(capacity["stations"], "auto");
  EXPECT_THAT(text_, testing::Not(HasSubstr(" orders_per_hour:")));
}

TEST_F(OrderProfiles, ANightShiftRunsPastMidnightAndLeavesTheWeekendOff) {
  std::string text = "order,sku,date\n";
  for (int order = 0; order < 80; ++order) {
    const int hour = 22 + order % 8;
    text += fmt::format("{},A,2024-01-{:02} {}:30\n", order, 1 + order / 40 * 7 + order / 8 % 5 + hour / 24,
                        hour % 24);
  }
  const auto shifts = started(text)["shifts"];
  EXPECT_EQ(shifts["work"].dump(), "[[22,6]]");
  EXPECT_EQ(shifts["days"].dump(), R"(["mon","tue","wed","thu","fri"])");
  EXPECT_EQ(load(text).report.profile.days.size(), 10);
}

TEST_F(OrderProfiles, ThePeakIsTheDayWithMostWorkUnitsIncluded) {
  const auto orders =
      write("o.csv", "order,sku,qty,date\n1,A,9,2024-03-04\n2,A,1,2024-03-05\n2,B,1,2024-03-05\n");
  const auto peak_with = [&](const char* unit_s) {
    return describe(starter_scenario({orders}, folder_ / "s.yaml", {unit_s}).report);
  };
  EXPECT_THAT(peak_with("picking.unit_s=1"), HasSubstr("2 lines on 2024-03-05"));
  EXPECT_THAT(peak_with("picking.unit_s=2"), HasSubstr("1 line on 2024-03-04"));
}

TEST_F(OrderProfiles, InitKeepsTheSitesClock) {
  std::string text = "order,sku,date\n";
  for (int hour = 12; hour < 20; ++hour) text += fmt::format("{0},A{0},2024-03-01 {0}:00 -0700\n", hour);
  EXPECT_THAT(load(text).report.warnings, ElementsAre(HasSubstr("orders.clock to local")));
  EXPECT_EQ(started(text)["shifts"]["work"][0][0], 12);
  EXPECT_EQ(times_of(load_orders(scenario(text_)).book).front(), "2024-03-01 12:00:00");
}

TEST_F(OrderProfiles, PlaceholderDatesMakeNoPeak) {
  const InputReport report =
      load("order,sku,date\n1,A,1900-01-01\n2,B,1900-01-01\n3,A,2024-03-01\n4,A,2024-03-02\n5,A,2024-03-03\n")
          .report;
  EXPECT_THAT(describe(report), HasSubstr("1 order and 1 line on 2024-03-01"));
  EXPECT_THAT(report.warnings, ElementsAre(HasSubstr("dates of 2 orders")));
}

TEST_F(OrderProfiles, InitSaysWhatItAssumesAndKeepsWhatTheUserStates) {
  const auto without_dates = started("order,sku\n1,A\n2,B\n");
  EXPECT_EQ(without_dates["load"]["orders_per_hour"], 100);
  EXPECT_EQ(without_dates["study"]["capacity"]["on_time"], 0.98);
  EXPECT_THAT(text_, HasSubstr("Assumed, as the file has no dates"));
  const auto own =
      started(two_days({9}, /*has_clock=*/false), {"shifts.work=[[6, 21]]", "study.capacity.agvs=[2, 5]"});
  EXPECT_THAT(text_, HasSubstr("Assumed, as the file has no times of day"));
  EXPECT_EQ(own["load"]["within_shifts"], true);
  EXPECT_EQ(own["shifts"]["work"].dump(), "[[6,21]]");
  EXPECT_EQ(own["study"]["capacity"]["agvs"].dump(), "[2,5]");
  EXPECT_EQ(own["study"]["capacity"]["on_time"], 0.98);
}

TEST_F(OrderProfiles, UnderABacklogInitAsksForThePeakDaysRate) {
  const auto asked = started(two_days({9}), {"shifts.work=[[6, 21]]", "load.arrivals=backlog"});
  EXPECT_EQ(asked["study"]["capacity"]["orders_per_hour"], 30 / 15);
  EXPECT_EQ(asked["load"]["arrivals"], "backlog");
}

}  // namespace
}  // namespace fishbone
