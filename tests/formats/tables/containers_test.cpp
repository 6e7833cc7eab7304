#include <fmt/format.h>

#include <fstream>
#include <iterator>

#include "tests/formats/scratch.hpp"
#include "tests/formats/tables/packing.hpp"

namespace fishbone {
namespace {

using Containers = WithFiles;

std::string repeated(const std::string& text, int times) {
  std::string all;
  for (int count = 0; count < times; ++count) all += text;
  return all;
}

TEST_F(Containers, AZipFileMustHoldOneTable) {
  const std::string table = "order,sku\n1,A\n";
  EXPECT_EQ(
      spelled(load(zipped({{"in/o.csv", table}, {"__MACOSX/in/._o.csv", "x"}, {".DS_Store", "x"}})).book),
      "1: A*1");
  EXPECT_THAT(refusal_of_orders(zipped({{"o.csv", table + "1,A,B\n"}})), HasSubstr("o.csv/o.csv:3:"));
  EXPECT_THAT(refusal_of_orders(zipped({{"a.csv", table}, {"b.csv", table}})),
              HasSubstr(R"(2 files, such as "a.csv", "b.csv")"));
  EXPECT_THAT(refusal_of_orders(zipped({{"a.zip", zipped({{"o.csv", table}})}})),
              HasSubstr("inside another"));
}

TEST_F(Containers, OtherKindsAreRefusedByName) {
  const std::map<std::string, std::string> kinds{
      {"%PDF-1.7\n", "PDF"},
      {"<?xml version=\"1.0\"?><Workbook><Worksheet><Table/></Worksheet></Workbook>", "Excel 2003"},
      {"MIME-Version: 1.0\n", "MHTML"},
      {"<html><body>Please log in</body></html>", "HTML without a table"},
      {zipped({{"mimetype", ""}, {"content.xml", ""}}), "OpenDocument"}};
  for (const auto& [bytes, kind] : kinds) EXPECT_THAT(refusal_of_orders(bytes), HasSubstr(kind));
}

TEST_F(Containers, ASepLineNamesAnyDelimiterAndIsNoData) {
  EXPECT_EQ(spelled(load("sep=^\norder^sku\n1^A,B;C\n").book), "1: A,B;C*1");
  EXPECT_EQ(
      spelled(
          load("\"sep=;\"\r\n1;A\r\n", {"orders.header=false", "orders.columns={order: 1, sku: 2}"}).book),
      "1: A*1");
}

TEST_F(Containers, AWebPageIsReadAsABrowserShowsIt) {
  const std::string page = R"(<html><head><style>td {color: red}</style></head><body>
    <table><tr><td>Export</td><td><TABLE>
      <tr><th colspan=2>note<th>Order<br>No<th>SKU<th>Qty
      <tr><td><td>x<td rowspan="2">1<td>A&amp;B<script>var a;</script><td>2
      <tr><td colspan="2"><td><b>Caf&eacute;</b>
           noir&nbsp;<td>1
      <tr><td><td><td>2<td>C<td>3
    </TABLE></td></tr></table></body></html>)";
  EXPECT_EQ(spelled(load(page).book), "1: A&B*2 Café noir*1 | 2: C*3");
  EXPECT_EQ(spelled(load(encoded("<meta charset=gbk><table><tr><td>订单号<td>商品编码<tr><td>1<td>茶</table>",
                                 "GBK"))
                        .book),
            "1: 茶*1");
  EXPECT_THAT(refusal_of_orders("<table><tr><td>order<td>sku<tr><td>1<td>A"), HasSubstr("cut short"));
}

TEST_F(Containers, AWebPagesSpansAndOpenTagsEndWhereABrowserEndsThem) {
  EXPECT_EQ(
      spelled(
          load("<table><thead><tr><th>order<th>sku<tbody><tr><td rowspan=0>1<td>A<tr><td>B<tr><td>C</tbody>"
               "<tbody><tr><td rowspan=9>2<td>A<tr><td>B<tbody><tr><td>3<td>C</table>")
              .book),
      "1: A*1 B*1 C*1 | 2: A*1 B*1 | 3: C*1");
  EXPECT_EQ(spelled(load("<table><tr><td>order<td>sku" +
                         repeated("<tr><td><FONT face='a>b'><b>1<td><div><span>A<i>1", 400) + "</table>")
                        .book),
            "1: A1*400");
}

TEST_F(Containers, AWebPagesCharsetCountsUnlessItWasSavedAgainAsUnicode) {
  const std::string page =
      "<meta charset=\"ISO-8859-2\"><table><tr><td>order<td>sku<tr><td>1<td>śruba</table>";
  for (const char* encoding : {"ISO-8859-2", "UTF-8", "UTF-16"}) {
    const LoadedOrders loaded = load(encoded(page, encoding));
    EXPECT_EQ(spelled(loaded.book), "1: śruba*1") << encoding;
    EXPECT_THAT(loaded.report.warnings, IsEmpty()) << encoding;
  }
}

TEST_F(Containers, GbkHasWindowsEuroSign) {
  const std::string file = encoded("订单号,商品编码\n1,茶", "GBK") + "\x80\n";
  EXPECT_EQ(spelled(load(file).book), "1: 茶€*1");
  EXPECT_EQ(spelled(load(file, {"orders.encoding=gbk"}).book), "1: 茶€*1");
}

TEST_F(Containers, AWebPagePastALimitIsRefused) {
  std::string attributes;
  for (int count = 0; count < 50'000; ++count) attributes += fmt::format(" a{}", count);
  const std::map<std::string, std::string> pages{
      {"deeper than the limit", repeated("<blockquote>", 1000)},
      {"limit of 20,000 words", "<tr" + attributes + ">"},
      {"limit of 100 attributes", "<tr" + attributes.substr(0, 2000) + ">"},
      {"limit of 1,000 sheets", repeated("<tr><td><table></table>", 1001)},
      {"limit of 20,000,000 cells", repeated("<tr><td colspan=16000><td>x", 2000)},
      {"limit of 1 MiB", "<tr><td>" + repeated("0123456789", 110'000)}};
  for (const auto& [message, rows] : pages)
    EXPECT_THAT(refusal_of_orders("<table>" + rows + "</table>"), HasSubstr(message));
}

TEST_F(Containers, ADamagedOldWorkbookIsReadOrRefusedButNeverCrashes) {
  std::ifstream file(FISHBONE_SOURCE_DIR "/tests/formats/cases/files/old-xls/orders.xls", std::ios::binary);
  const std::string whole(std::istreambuf_iterator<char>(file), {});
  EXPECT_THAT(refusal_of_orders(whole.substr(0, whole.size() / 2)), HasSubstr("is damaged"));
  int refused = 0;
  for (std::size_t at = 8; at < 2400; at += 24) {
    std::string damaged = whole;
    const std::string message = refusal_of_orders(damaged.replace(at, 4, "\xff\xff\xff\x7f"));
    EXPECT_THAT(message, testing::AnyOf("nothing was refused", HasSubstr("o.csv")));
    refused += message == "nothing was refused" ? 0 : 1;
  }
  EXPECT_GT(refused, 0);
}

TEST_F(Containers, CodePagesAreToldByTheHeaderOrByTheNames) {
  struct Saved {
    const char* encoding;
    std::string header;
    std::vector<std::string> names;
  };
  const std::vector<Saved> files{
      {"CP932", "受注番号,商品コード", {"りんご", "緑茶", "ボールペン", "電池", "ノート", "歯ブラシ"}},
      {"EUC-JP", "受注番号,商品コード", {"りんご", "緑茶", "ボールペン", "電池", "ノート", "歯ブラシ"}},
      {"GBK", "订单号,商品编码", {"苹果", "绿茶", "圆珠笔", "电池", "笔记本", "牙刷"}},
      {"CP949",
       "주문번호,상품코드",
       {"사과", "녹차", "볼펜", "건전지", "공책", "칫솔", "비누", "간장", "수건", "양말", "우유", "지우개"}},
      {"CP1251", "Заказ,Артикул", {"яблоко", "чай", "ручка", "батарейка", "тетрадь", "мыло"}},
      {"CP1252", "Commande,Référence", {"crème", "thé", "piña", "Größe"}}};
  for (const auto& [encoding, header, names] : files) {
    std::string rows;
    for (std::size_t order = 0; order < names.size(); ++order)
      rows += fmt::format("{},{}\n", order, names[order]);
    const std::string expected = spelled(load("order,sku\n" + rows).book);
    EXPECT_EQ(spelled(load(encoded("order,sku\n" + rows, encoding)).book), expected) << encoding;
    EXPECT_EQ(spelled(load(encoded(fmt::format("{}\n1,{}\n", header, names[0]), encoding)).book),
              "1: " + names[0] + "*1")
        << encoding;
  }
  EXPECT_EQ(spelled(load(encoded("訂單編號,料號\n1,蘋果\n", "BIG5")).book), "1: 蘋果*1");
  EXPECT_EQ(spelled(load(encoded("order,sku,Ilość\n1,łyżka,2\n", "CP1250")).book), "1: łyżka*2");
}

}  // namespace
}  // namespace fishbone
