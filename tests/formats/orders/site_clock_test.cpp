#include "tests/formats/scratch.hpp"

namespace fishbone {
namespace {

class SiteTimes : public WithFiles {
 protected:
  LoadedOrders read(const std::vector<std::string>& times,
                    const std::vector<std::string>& settings = {}) const {
    std::string table = "order,sku,date\n";
    for (std::size_t row = 0; row < times.size(); ++row)
      table += std::to_string(row) + ",A" + std::to_string(row % 2) + ",\"" + times[row] + "\"\n";
    return load(table, settings);
  }
};

TEST_F(SiteTimes, FollowTheZonesSummerTimeToTheSecond) {
  // In 2024 Europe changed its clocks at 01:00 UTC on 31 March and 27 October.
  EXPECT_THAT(times_of(read({"2024-03-31T00:59:59Z", "2024-03-31T01:00:00Z", "2024-07-01 10:00 -04:00",
                             "2024-08-01 10:00", "2024-10-27T01:00:00Z"},
                            {"orders.timezone=Europe/Berlin", "orders.clock=utc"})
                           .book),
              ElementsAre("2024-03-31 01:59:59", "2024-03-31 03:00:00", "2024-07-01 16:00:00",
                          "2024-08-01 10:00:00", "2024-10-27 02:00:00"));
  EXPECT_THAT(times_of(read({"1704067200", "1719792000"}, {"orders.timezone=Australia/Sydney"}).book),
              ElementsAre("2024-01-01 11:00:00", "2024-07-01 10:00:00"));
}

TEST_F(SiteTimes, DueTimesAreTurnedTooButNotDueDates) {
  const OrderBook book =
      load("order,sku,date,due\n1,A,2024-07-01 08:00,2024-07-01T20:00:00Z\n2,B,2024-07-01 09:00,2024-07-02\n",
           {"orders.timezone=America/Chicago", "orders.columns.due=due"})
          .book;
  EXPECT_EQ(book.orders[0].due->time - *book.orders[0].time, Hours(7));
  EXPECT_EQ(book.orders[1].due->time - *book.orders[1].time, Hours(15));
}

TEST_F(SiteTimes, ASecondDateIsProposedAsDueOnlyUnderSuchAHeader) {
  for (const auto& [header, proposed] :
       {std::pair("processed_at", ""), std::pair("Ship by", "\"Ship by\"")}) {
    EXPECT_EQ(load(std::string("order,sku,date,") + header + "\n1,A,2024-07-01 08:00,2024-07-01 09:00\n")
                  .report.likely_due_column,
              proposed);
  }
}

TEST_F(SiteTimes, ALocalClockKeepsItsSummerTimeAndTimesWithoutAnOffset) {
  const LoadedOrders year =
      read({"2024-01-09T08:00-05:00", "2024-02-09 17:30", "2024-07-09T08:00-04:00"}, {"orders.clock=local"});
  EXPECT_THAT(times_of(year.book),
              ElementsAre("2024-01-09 08:00:00", "2024-02-09 17:30:00", "2024-07-09 08:00:00"));
  EXPECT_THAT(year.report.warnings, IsEmpty());
  const LoadedOrders buyers = read(
      {"2024-01-09T08:00-05:00", "2024-01-09T08:30-06:00", "2024-01-09T10:00-05:00"}, {"orders.clock=local"});
  EXPECT_THAT(times_of(buyers.book),
              ElementsAre("2024-01-09 08:00:00", "2024-01-09 09:30:00", "2024-01-09 10:00:00"));
  EXPECT_THAT(buyers.report.warnings, ElementsAre(HasSubstr("orders.timezone")));
}

TEST_F(SiteTimes, AZoneThatIsUnknownOrIdleIsNamed) {
  EXPECT_THAT(refusal([&] { read({}, {"orders.timezone=Europe/Berlinn"}); }),
              HasSubstr("did you mean Europe/Berlin?"));
  EXPECT_THAT(refusal([&] { read({}, {"orders.timezone=BST"}); }), HasSubstr("the name of a time zone"));
  EXPECT_THAT(read({"2024-01-09 08:00"}, {"orders.timezone=Asia/Tokyo"}).report.warnings,
              ElementsAre(HasSubstr("has no effect")));
}

TEST_F(SiteTimes, AreReadAsDatabasesAndLanguagesPrintThem) {
  for (const char* time :
       {"15-MAR-24 07.05.09.000000000 PM", "15-MAR-24 07.05.09.000000 PM +01:00",
        "15-Mar-2024 19.05.09 EUROPE/PARIS", "2024-03-15-19.05.09.000000", "Mar 15 2024  7:05:09:000PM",
        "2024-03-15 19:05:09.0000000 +01:00", "2024-03-15T19:05:09+01:00[Europe/Paris]",
        "Fri Mar 15 19:05:09 CET 2024", "2024-03-15 19:05:09 NZDT",
        "Fri Mar 15 2024 19:05:09 GMT+0100 (Mitteleuropäische Normalzeit)", "3/15/2024, 7:05:09\u202fPM",
        "/Date(1710529509000)/"})
    EXPECT_THAT(times_of(read({time}, {"orders.clock=local"}).book), ElementsAre("2024-03-15 19:05:09"))
        << time;
}

TEST_F(SiteTimes, AZeroDateIsAMissingOne) {
  for (const char* zero :
       {"0000-00-00", "0000-00-00 00:00:00", "00.00.0000", "00000000", "0001-01-01T00:00:00"}) {
    const LoadedOrders loaded = read({"2024-03-15", zero, zero}, {});
    EXPECT_THAT(times_of(loaded.book), testing::Each("2024-03-15 00:00:00")) << zero;
    EXPECT_THAT(loaded.report.warnings, ElementsAre(HasSubstr("2 orders without a time"))) << zero;
  }
}

}  // namespace
}  // namespace fishbone
