#include <fmt/format.h>

#include "tests/formats/scratch.hpp"
#include "tests/formats/tables/packing.hpp"

namespace fishbone {
namespace {

using OrderForms = WithFiles;

// A slotting is a function of the order book, so forms that give one book give one slotting.
const std::string kClean = "order,sku,quantity\n01,007,2\n01,Café,1\n02,007,3\n";
const std::string kCleanBook = "01: 007*2 Café*1 | 02: 007*3";

TEST_F(OrderForms, EveryWayOfSavingGivesTheCleanOrders) {
  const std::map<std::string, std::string> forms{
      {"clean", kClean},
      {"byte-order mark", "\ufeff" + kClean},
      {"UTF-16LE", encoded("\ufeff" + kClean, "UTF-16LE")},
      {"UTF-16BE", encoded("\ufeff" + kClean, "UTF-16BE")},
      {"UTF-16LE unmarked", encoded(kClean, "UTF-16LE")},
      {"UTF-16BE unmarked", encoded(kClean, "UTF-16BE")},
      {"Windows-1252", encoded(kClean, "CP1252")},
      {"GBK", encoded("订单号,商品ID,数量\n01,007,2\n01,Café,1\n02,007,3\n", "GBK")},
      {"decomposed accent", "order,sku,quantity\n01,007,2\n01,Cafe\u0301,1\n02,007,3\n"},
      {"gzip", gzipped(kClean)},
      {"gzip in two members", gzipped(kClean.substr(0, 22)) + gzipped(kClean.substr(22))},
      {"semicolons", "order;sku;quantity\n01;007;2,0\n01;Café;1,0\n02;007;3,0\n"},
      {"separator hint", "sep=;\norder;sku;quantity\n01;007;2\n01;Café;1\n02;007;3\n"},
      {"tabs", "order\tsku\tquantity\n01\t007\t2.0\n01\tCafé\t1.0\n02\t007\t3.0\n"},
      {"bars", "order|sku|quantity\n01|007|2\n01|Café|1\n02|007|3\n"},
      {"spaces", "order  sku  quantity\n01  007  2\n01  Café 1\n02  007  3\n"},
      {"CRLF", "order,sku,quantity\r\n01,007,2\r\n01,Café,1\r\n02,007,3\r\n"},
      {"CR, and none at the end", "order,sku,quantity\r01,007,2\r01,Café,1\r02,007,3"},
      {"quotes",
       "\"order\",note,sku,quantity\n01,\"a,b\r\nc\",\"007\",2\n01,\"\"\"x\"\"\",Café,1\n02,5\" "
       "nail,007,\"3\"\n"},
      {"a quote that opens no cell",
       "order,note,sku,quantity\n01,\"Big\" box,007,2\n01,,Café,1\n02,,007,3\n"},
      {"title", "Orders, all sites; May\n\nItem:,all\n" + kClean},
      {"empty rows", "\norder,sku,quantity\n\n01,007,2\n,,\n01,Café,1\n \n02,007,3\n\n"},
      {"index column", ",order,sku,quantity\n0,01,007,2\n1,01,Café,1\n2,02,007,3\n"},
      {"padding", " order , sku , quantity \n 01 , \"007\" , 2 \n01\u00a0,\tCafé,1\n02,007 ,3\n"},
      {"lines far apart", "order,sku,quantity\n01,007,2\n02,007,3\n01,Café,1\n"},
      {"a line in two rows", "order,sku,quantity\n01,007,0.5\n01,Café,1\n02,007,3\n01,007,1.5\n"},
      {"joined exports", "order,sku,quantity\n01,007,2\n01,Café,1\n\ufefforder,sku,quantity\n02,007,3\n"},
      {"total row", kClean + "Total,,6\n"},
      {"text formulas", "order,sku,quantity\n=\"01\",=\"007\",2\n01,Café,1\n02,\"=\"\"007\"\"\",3\n"},
      {"English headers", "QTY (pcs),Stock_Code,Order No.\n2,007,01\n1,Café,01\n3,007,02\n"},
      {"other English headers",
       "Transaction,Product ID,Product,Pieces\n01,007,a,2\n01,Café,b,1\n02,007,a,3\n"},
      {"Chinese headers", "订单ID,SKU编码,数量（件）\n01,007,2\n01,Café,1\n02,007,3\n"}};
  for (const auto& [form, bytes] : forms) {
    SCOPED_TRACE(form);
    const LoadedOrders loaded = load(bytes);
    EXPECT_EQ(spelled(loaded.book), kCleanBook);
    std::size_t skipped = 0;
    for (const auto& [reason, count] : loaded.report.skipped) skipped += count;
    EXPECT_EQ(loaded.report.rows, loaded.report.lines + skipped);
  }
}

TEST_F(OrderForms, RowsAndLettersSurviveEveryPlaceWhereABufferCanEnd) {
  // A row of 23 bytes shares no factor with a buffer's size, so each of its bytes ends some buffer.
  std::string text = "order,sku\r\n";
  constexpr int kRows = 70'000;
  for (int row = 0; row < kRows; ++row) text += fmt::format("{:06},\"货\"\"\r\n,xyzw\"\r\n", row);
  const LoadedOrders loaded = load(text);
  EXPECT_EQ(loaded.report.rows, kRows);
  EXPECT_EQ(loaded.report.orders, kRows);
  ASSERT_EQ(loaded.book.catalogue.size(), 1);
  EXPECT_EQ(loaded.book.catalogue.front().code, "货\"\r\n,xyzw");
}

TEST_F(OrderForms, ACodePageIsNoticedAfterALongRunOfAscii) {
  std::string text = "order,sku\n";
  while (text.size() < 400'000) text += "1,A\n";
  const LoadedOrders loaded = load(text + encoded("2,Größe\n", "CP1252"));
  EXPECT_EQ(loaded.book.catalogue.back().code, "Größe");
  EXPECT_THAT(loaded.report.warnings,
              Contains(AllOf(HasSubstr("Windows-1252"), HasSubstr("orders.encoding"))));
}

TEST_F(OrderForms, AStatedEncodingIsUsed) {
  EXPECT_EQ(spelled(load(encoded("order,sku\n1,чай\n", "CP1251"), {"orders.encoding=windows-1251"}).book),
            "1: чай*1");
}

TEST_F(OrderForms, EachSkippedRowIsCountedByItsReason) {
  const InputReport report =
      load("order,sku,qty\n1,A,1\n1,A,2\n1,B,0\n1,B,-3\n1,POST,1\n,A,1\n2,#N/A,1\n2,A,\n\n",
           {"orders.exclude_skus=^PO"})
          .report;
  EXPECT_EQ(report.rows, 9);
  EXPECT_EQ(report.skus, 1);
  EXPECT_THAT(report.skipped,
              ElementsAre(Pair("empty_row", 1), Pair("excluded_sku", 1), Pair("merged_into_same_line", 1),
                          Pair("no_order", 1), Pair("no_quantity", 1), Pair("no_sku", 1),
                          Pair("quantity_zero_or_less", 2)));
  EXPECT_THAT(report.warnings, Contains(AllOf(HasSubstr("no order"), HasSubstr("o.csv:7"))));
  EXPECT_THAT(describe(report), HasSubstr("2 (quantity zero or less)"));
}

TEST_F(OrderForms, QuantitiesAreReadAsTheWholeFileWritesThem) {
  EXPECT_EQ(spelled(load("order,sku\n1,A\n").book), "1: A*1");
  EXPECT_EQ(spelled(load("order,sku,qty\n1,A,0.328\n1,B,\"1,234\"\n1,C,1e2\n1,D,2-\n").book),
            "1: A*0.328 B*1234 C*100");
  EXPECT_EQ(spelled(load("order;sku;qty\n1;A;1.234\n1;B;2,5\n1;C;1 000\n").book), "1: A*1234 B*2.5 C*1000");
  EXPECT_EQ(spelled(load("order;sku;qty\n1;A;1.234\n1;B;2.5\n").book), "1: A*1.234 B*2.5");
}

TEST_F(OrderForms, AnAmbiguousQuantityDrawsAWarningThatNamesTheSetting) {
  EXPECT_THAT(load("order;sku;qty\n1;A;1.234\n").report.warnings, ElementsAre(HasSubstr("orders.decimal")));
  const LoadedOrders stated = load("order;sku;qty\n1;A;1.234\n", {"orders.decimal=point"});
  EXPECT_EQ(spelled(stated.book), "1: A*1.234");
  EXPECT_THAT(stated.report.warnings, IsEmpty());
}

TEST_F(OrderForms, SkusThatDifferByCaseStayApartWithAWarningUnlessFolded) {
  const std::string text = "order,sku\n1,é1a\n1,É1A\n";
  EXPECT_THAT(load(text).report.warnings, ElementsAre(HasSubstr("orders.sku_case")));
  EXPECT_EQ(spelled(load(text, {"orders.sku_case=fold"}).book), "1: É1A*2");
}

TEST_F(OrderForms, IdsThatASpreadsheetRoundedDrawAWarning) {
  EXPECT_THAT(load("order,sku\n5.36E+11,A\n").report.warnings, ElementsAre(HasSubstr("rounded")));
}

TEST_F(OrderForms, LookAlikeSkusAndRowsOfTotalsDrawAWarning) {
  EXPECT_THAT(load("order,sku\n1,A 1\n2,Ａ\u00a01\n").report.warnings,
              ElementsAre(HasSubstr("kind of a space")));
  EXPECT_THAT(load("order,sku\n1,A\n1,Total\n").report.warnings, ElementsAre(HasSubstr("row of totals")));
}

TEST_F(OrderForms, FullWidthDigitsAreDigits) {
  const OrderBook book = load("order,sku,qty,date\n1,A,２．５,２０２４－０１－０２\n").book;
  EXPECT_EQ(spelled(book), "1: A*2.5");
  EXPECT_THAT(times_of(book), ElementsAre("2024-01-02 00:00:00"));
}

TEST_F(OrderForms, ShortAndLongIdsInAnySequenceSortByTime) {
  std::string text = "order,sku,date\n";
  const auto name = [](int second) { return fmt::format("{:x>{}}", second, second % 20 + 1); };
  for (int row = 0; row < 2000; ++row) {
    const int second = row * 387 % 1000;
    text += fmt::format("{},{},{}\n", name(second), row / 1000, 1'700'000'000 + second);
  }
  const OrderBook book = load(text).book;
  ASSERT_EQ(book.orders.size(), 1000);
  for (int second = 0; second < 1000; ++second) {
    EXPECT_EQ(book.orders[second].name, name(second));
    EXPECT_EQ(book.orders[second].lines.size(), 2);
  }
}

TEST_F(OrderForms, BasketsAreSplitByCommasOrSpaces) {
  EXPECT_EQ(spelled(load("whole milk,tea\ntea\n\ntea,jam,tea\n").book),
            "1: tea*1 whole milk*1 | 2: tea*1 | 3: jam*1 tea*2");
  EXPECT_EQ(spelled(load("1 2  3 \n2\n3 1\n").book), "1: 1*1 2*1 3*1 | 2: 2*1 | 3: 1*1 3*1");
  EXPECT_EQ(spelled(load("# May\na,b\nb,c\n", {"orders.format=baskets"}).book), "1: a*1 b*1 | 2: b*1 c*1");
}

TEST_F(OrderForms, ATableWithUnknownHeadersIsNotTakenForBaskets) {
  EXPECT_THAT(refusal_of_orders("Report\nFrom,May\nA,B,C\n1,x,2\n2,y,3\n3,x,1\n"),
              AllOf(HasSubstr("o.csv:3: found no order column"), HasSubstr("orders.columns.order")));
}

TEST_F(OrderForms, ColumnsCanBeNamedOrNumbered) {
  EXPECT_EQ(spelled(load("A,B,qty\n1,x,5\n", {"orders.columns={order: a, sku: 2, quantity: none}"}).book),
            "1: x*1");
  EXPECT_EQ(spelled(load("1,x\n2,y\n", {"orders.columns={order: 1, sku: 2}", "orders.header=false"}).book),
            "1: x*1 | 2: y*1");
  EXPECT_THAT(load("1,x\n2,y\n", {"orders.columns={order: 1, sku: 2}"}).report.warnings,
              ElementsAre(HasSubstr("orders.header")));
}

TEST_F(OrderForms, AGlobReadsItsFilesInNaturalOrderAsOneSet) {
  write("in/day10.csv", "sku;order\nC;3\nB;1\n");
  write("in/day2.csv", "order,sku\n1,A\n2,A\n");
  const Scenario globbed = scenario("orders: {file: in/*.csv}");
  EXPECT_EQ(spelled(load_orders(globbed).book), "1: A*1 B*1 | 2: A*1 | 3: C*1");
  EXPECT_THAT(input_files(globbed), ElementsAre(folder_ / "in/day2.csv", folder_ / "in/day10.csv"));
  EXPECT_THAT(refusal([&] { load_orders(scenario("orders: {file: [in/*.csv, in/day2.csv]}")); }),
              HasSubstr("named twice"));
}

TEST_F(OrderForms, TheHistoryIsTheFloorOfItsShare) {
  std::string text = "order,sku\n";
  for (int order = 0; order < 10; ++order) text += fmt::format("{},A\n", order);
  EXPECT_EQ(load(text, {"orders.holdout=0.9"}).book.history_count, 1);
  EXPECT_EQ(load(text, {"orders.holdout=0.25"}).book.history_count, 7);
  EXPECT_THAT(refusal_of_orders(text, {"orders.holdout=0.95"}), HasSubstr("--set: orders.holdout"));
}

TEST_F(OrderForms, FaultsAreRefusedWithFileLineAndCause) {
  const std::map<std::string, std::string> faults{
      {"", "o.csv:1: the file is empty"},
      {"order,sku\n", "o.csv: there is no order in 0 rows"},
      {"order,sku,qty\n1,\"a\nb\",1\n1,A,two\n", "o.csv:4: the quantity \"two\" is not a number"},
      {"order,sku,qty\n1,A,inf\n", "o.csv:2: the quantity \"inf\" is not a number"},
      {"order,sku,qty\n1,A,1\n1,B,2,5\n", "o.csv:3: this row has 4 cells and the header 3"},
      {"order,sku\n1,\"A\n2,B\n", "o.csv:2: a quote opens in this row and never closes"},
      {"order,sku\n1,\"A\n2,\"B\"\n", "o.csv:2: a quote opens in this row and does not close"},
      {"order,sku,SKU code\n1,A,B\n",
       "columns 2 (\"sku\") and 3 (\"SKU code\") fit equally as the sku column"},
      {"order,sku\n1,é\n2,é\n3,é\n4,\xff\n", "o.csv:5: this is not UTF-8 text; set orders.encoding"},
      {std::string("order,sku\n1,A\n2,B") + '\0' + "\n", "o.csv:3: a zero byte"},
      {gzipped(kClean).substr(0, 30), "o.csv: the gzip data is damaged or cut short"},
      {"\xd0\xcf\x11\xe0 old", "o.csv: this workbook is damaged"}};
  for (const auto& [bytes, message] : faults) EXPECT_THAT(refusal_of_orders(bytes), HasSubstr(message));
  EXPECT_THAT(refusal_of_orders(kClean, {"orders.columns.quantity=quantty"}),
              HasSubstr("did you mean quantity?"));
  EXPECT_THAT(refusal_of_orders(kClean, {"orders.file=oo.csv"}),
              HasSubstr("no file oo.csv; did you mean o.csv?"));
}

TEST_F(OrderForms, InputPastALimitIsRefused) {
  EXPECT_THAT(refusal_of_orders("order,sku\n1," + std::string(1'100'000, 'x')),
              HasSubstr(":2: this row is over the limit"));
  EXPECT_THAT(refusal_of_orders("order,sku\n1" + std::string(20'000, ',')),
              HasSubstr("limit of 16,384 cells"));
  EXPECT_THAT(refusal_of_orders("order,sku\n1," + std::string(1001, 'x')), HasSubstr("limit of 1,000 bytes"));
  std::string bomb = gzipped("order,sku\n");
  const std::string member = gzipped(std::string(1'000'000, ' ') + "\n");
  for (int count = 0; count < 100; ++count) bomb += member;
  EXPECT_THAT(refusal_of_orders(bomb), HasSubstr("250 times its size"));
}

}  // namespace
}  // namespace fishbone
