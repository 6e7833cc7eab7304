#include "tests/formats/scratch.hpp"

namespace fishbone {
namespace {

using ErpLists = WithFiles;

TEST_F(ErpLists, LoseTheirFrameTitlesAndTotals) {
  const std::string page = "Aufträge\n--------\n|Auftrag|Material|Menge|\n|------|\n";
  const std::string pages = page + "|7 |A |2|\n--------\n\f" + page + "|8 |B |3|\n|* | |5|\n";
  for (const std::string& list :
       {pages,
        std::string("+-------+-----+-----+\n| order | sku | qty |\n+-------+-----+-----+\n| 7 | A | 2 |\n| 8 "
                    "| B | 3 |\n+-------+-----+-----+\n2 rows in set\n"),
        std::string("| order | sku | qty |\n|---|:---|---:|\n| 7 | A | 2 |\n| 8 | B | 3 |\n")}) {
    const LoadedOrders loaded = load(list);
    EXPECT_EQ(spelled(loaded.book), "7: A*2 | 8: B*3") << list;
    EXPECT_THAT(loaded.report.warnings, IsEmpty()) << list;
  }
}

TEST_F(ErpLists, TheFilesHabitsDecideWhatADotInAQuantityIs) {
  const auto read = [&](const char* first, const char* second, const char* other) {
    const LoadedOrders loaded = load(std::string("order\tsku\tqty\tx\n1\tA\t") + first + "\t" + other +
                                         "\n1\tB\t" + second + "\t" + other + "\n",
                                     {"orders.columns.time=none"});
    return spelled(loaded.book) + (loaded.report.warnings.empty() ? "" : "?");
  };
  EXPECT_EQ(read("1.250", "40", "14.03.2024"), "1: A*1250 B*40");
  EXPECT_EQ(read("1.250", "40", "19,90"), "1: A*1250 B*40");
  EXPECT_EQ(read("1,250", "2,000", "14.03.2024"), "1: A*1.25 B*2");
  EXPECT_EQ(read("1.250", "40", "19.90"), "1: A*1.25 B*40");
  EXPECT_EQ(read("1.250", "0.500", "14.03.2024"), "1: A*1.25 B*0.5");
  EXPECT_EQ(read("1.000", "2.000", "14.03.2024"), "1: A*1 B*2?");
  EXPECT_EQ(read("1.250", "40", "text"), "1: A*1.25 B*40?");
}

TEST_F(ErpLists, WhatWasDeliveredCountsWhereNothingElseDoes) {
  const LoadedOrders delivered = load("Delivery,Material,Delivered Qty,Delivery Date\n1,A,500,2024-05-02\n");
  EXPECT_EQ(spelled(delivered.book), "1: A*500");
  EXPECT_THAT(times_of(delivered.book), ElementsAre("2024-05-02 00:00:00"));
  const LoadedOrders both = load(
      "Delivery,Material,Delivered Qty,Qty,Delivery Date,Posting date\n1,A,500,600,2024-05-02,2024-05-01\n");
  EXPECT_EQ(spelled(both.book), "1: A*600");
  EXPECT_THAT(times_of(both.book), ElementsAre("2024-05-01 00:00:00"));
}

TEST_F(ErpLists, AHeadersFileAmongTheLinesGivesTheTimesEvenIfThoseHaveDates) {
  write("heads.csv", "order,order date\n1,2024-05-01\n");
  EXPECT_THAT(
      times_of(load("order,sku,delivery date\n1,A,2024-05-09\n", {"orders.file=[heads.csv, o.csv]"}).book),
      ElementsAre("2024-05-01 00:00:00"));
}

TEST_F(ErpLists, RowNumbersAreNotTheSku) {
  EXPECT_EQ(spelled(load("id_item,id_pedido,id_produto\n1,7,40\n2,7,12\n3,8,40\n4,9,5\n").book),
            "7: 12*1 40*1 | 8: 40*1 | 9: 5*1");
}

}  // namespace
}  // namespace fishbone
