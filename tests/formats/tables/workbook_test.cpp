#include <fmt/format.h>

#include "tests/formats/scratch.hpp"
#include "tests/formats/tables/packing.hpp"

namespace fishbone {
namespace {

using Workbooks = WithFiles;

std::string text_row(const std::vector<std::string>& cells) {
  std::string xml;
  for (const std::string& cell : cells)
    xml += fmt::format(R"(<c t="inlineStr"><is><t>{}</t></is></c>)", cell);
  return fmt::format("<row>{}</row>", xml);
}

std::string xlsx(const WorkbookXml& xml) {
  return zipped(workbook_parts(xml));
}

WorkbookXml typed_workbook() {
  return {
      {{"Orders", text_row({"Export"}) + text_row({"order", "note", "sku", "qty", "date"}) + R"(
             <row r="4"><c r="A4"><v>5.36365E5</v></c><c r="C4" t="s"><v>0</v></c><c r="D4"><v>1.234</v></c>
               <c r="E4" s="1"><v>45292.5</v></c></row>
             <row r="5"><c r="A5"><v>536366</v></c><c r="C5" s="2"><v>7</v></c><c r="D5"><f>1+1</f><v>2</v></c>
               <c r="E5" s="3"><v>45293</v></c></row>
             <row r="900"><c r="A900" s="1"/></row>)"}},
      "<si><r><t>A&amp;</t></r><r><t>B_x000D_</t></r><rPh><t>guide</t></rPh></si>",
      R"(<numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="[$-409]d\.m\.yy"/></numFmts>
             <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
             <cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>)"};
}

TEST_F(Workbooks, SharedStringsNumbersAndSerialDatesReadAsTheyAreShown) {
  const LoadedOrders loaded = load(xlsx(typed_workbook()));
  EXPECT_EQ(spelled(loaded.book), "536365: A&B*1.234 | 536366: 007*2");
  EXPECT_THAT(times_of(loaded.book), ElementsAre("2024-01-01 12:00:00", "2024-01-02 00:00:00"));
  EXPECT_THAT(loaded.report.skipped, ElementsAre(Pair("empty_row", 1)));
  EXPECT_THAT(loaded.report.warnings, IsEmpty());
}

TEST_F(Workbooks, DatesMayCountFrom1904) {
  WorkbookXml xml = typed_workbook();
  xml.properties = R"(<workbookPr date1904="1"/>)";
  EXPECT_EQ(times_of(load(xlsx(xml)).book)[0], "2028-01-02 12:00:00");
}

TEST_F(Workbooks, TheSheetWithTheColumnsIsFound) {
  const std::string book = xlsx(
      {{{"About", text_row({"a", "b", "c"})}, {"Data", text_row({"order", "sku"}) + text_row({"1", "A"})}}});
  EXPECT_EQ(spelled(load(book).book), "1: A*1");
}

TEST_F(Workbooks, OfTwoSheetsThatFitTheUserChooses) {
  const std::string header = text_row({"order", "sku"});
  const std::string book =
      xlsx({{{"June", header + text_row({"1", "A"})}, {"May", header + text_row({"2", "B"})}}});
  EXPECT_THAT(refusal_of_orders(book), HasSubstr("choose one with orders.sheet"));
  EXPECT_EQ(spelled(load(book, {"orders.sheet=may"}).book), "2: B*1");
  EXPECT_EQ(spelled(load(book, {"orders.sheet=1"}).book), "1: A*1");
  EXPECT_THAT(refusal_of_orders(book, {"orders.sheet=Juni"}),
              HasSubstr("allowed: June, May; did you mean June?"));
}

TEST_F(Workbooks, SeveralSheetsAreReadAsOneAndThoseLeftOutAreNamed) {
  const std::string header = text_row({"order", "sku"});
  const std::string book = xlsx({{{"A", header + text_row({"1", "x"})},
                                  {"B", header + text_row({"2", "y"})},
                                  {"C", text_row({"3", "z"})}}});
  const LoadedOrders all = load(book, {"orders.sheet=all"});
  EXPECT_EQ(spelled(all.book), "1: x*1 | 2: y*1");
  EXPECT_THAT(all.report.warnings, ElementsAre(HasSubstr("The sheet \"C\"")));
  EXPECT_EQ(spelled(load(book, {"orders.sheet=[B, 1]"}).book), "2: y*1 | 1: x*1");
  EXPECT_THAT(refusal_of_orders(book, {"orders.sheet=[A, 1]"}), HasSubstr("names \"A\" twice"));
}

TEST_F(Workbooks, OneMayBeItsOwnHeadersFile) {
  const std::string book =
      xlsx({{{"Lines", text_row({"order", "sku", "ship date"}) + text_row({"1", "x", "2024-05-05"})},
             {"Orders", text_row({"order", "date"}) + text_row({"1", "2024-01-02"})}}});
  const LoadedOrders loaded = load(book, {"orders.headers_file=" + (folder_ / "o.csv").string()});
  EXPECT_THAT(times_of(loaded.book), ElementsAre("2024-01-02 00:00:00"));
}

TEST_F(Workbooks, ASheetThatIsCalledAllIsReadAlone) {
  const std::string header = text_row({"order", "sku"});
  const std::string book =
      xlsx({{{"All", header + text_row({"1", "x"})}, {"May", header + text_row({"1", "x"})}}});
  EXPECT_EQ(spelled(load(book, {"orders.sheet=all"}).book), "1: x*1");
}

TEST_F(Workbooks, AFormatDressesAnIdUpAndLeavesAQuantityANumber) {
  const std::map<std::string, std::string> shown{
      {R"(00\-00)", "123-45"},      {"000-0000", "001-2345"},
      {"&quot;B&quot;#", "B12345"}, {"&quot;No &quot;General", "No 12345"},
      {"#,##0", "12345"},           {"0.00", "12345"},
      {"0_);(0)", "12345"}};
  for (const auto& [code, id] : shown) {
    const std::string book = xlsx(
        {{{"S", text_row({"order", "sku", "qty"}) +
                    R"(<row><c><v>1</v></c><c s="1"><v>12345</v></c><c s="1"><v>3</v></c></row>)"}},
         "",
         fmt::format(
             R"(<numFmts><numFmt numFmtId="164" formatCode="{}"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs>)",
             code)});
    EXPECT_EQ(spelled(load(book).book), "1: " + id + "*3") << code;
  }
}

TEST_F(Workbooks, OnlyAFormulaThatIsReadNeedsItsValue) {
  const auto with_cells = [](const std::string& cells) {
    return xlsx({{{"S", text_row({"order", "sku", "qty", "price"}) + "<row><c><v>1</v></c><c><v>7</v></c>" +
                            cells + "</row>" + text_row({"2", "8", "1"})}}});
  };
  EXPECT_EQ(spelled(load(with_cells("<c><v>2</v></c><c><f>C2*3</f></c>")).book), "1: 7*2 | 2: 8*1");
  EXPECT_EQ(spelled(load(with_cells("<c><f>1-1</f><v>0</v></c>")).book), "2: 8*1");
  EXPECT_THAT(refusal_of_orders(with_cells("<c><f>1+1</f></c>")),
              HasSubstr(":2: the formula in column 3 was never"));
}

TEST_F(Workbooks, EscapesMayMakeOneLetterTogether) {
  EXPECT_EQ(
      spelled(
          load(xlsx({{{"S", text_row({"order", "sku"}) + text_row({"1", "_xD83D__xDE00__x_x00"})}}})).book),
      "1: \U0001F600_x_x00*1");
}

TEST_F(Workbooks, AFaultNamesSheetAndRow) {
  EXPECT_THAT(
      refusal_of_orders(xlsx({{{"S", text_row({"order", "sku", "qty"}) + text_row({"1", "A", "x"})}}})),
      HasSubstr("o.csv[S]:2: the quantity"));
}

TEST_F(Workbooks, DamageIsRefused) {
  EXPECT_THAT(refusal_of_orders(xlsx(typed_workbook()).substr(0, 300)), HasSubstr("damaged or cut short"));
  EXPECT_THAT(refusal_of_orders(zipped({{"_rels/.rels", "<a/>"}})), HasSubstr("not an xlsx workbook"));
  EXPECT_THAT(refusal_of_orders(xlsx({{{"S", "<row><c></row>"}}})), HasSubstr("damaged: mismatched tag"));
  EXPECT_THAT(refusal_of_orders(xlsx({{{"S", R"(<row><c t="s"><v>3</v></c></row>)"}}})),
              HasSubstr("text is missing"));
  auto parts = workbook_parts(typed_workbook());
  parts["xl/sharedStrings.xml"] = R"(<!DOCTYPE sst [<!ENTITY a "aa">]><sst><si><t>&a;</t></si></sst>)";
  EXPECT_THAT(refusal_of_orders(zipped(parts)), HasSubstr("DOCTYPE"));
}

TEST_F(Workbooks, OneThatUnpacksBeyondReasonIsRefused) {
  std::string blanks;
  blanks.resize(40'000'000, ' ');
  EXPECT_THAT(refusal_of_orders(xlsx({{{"S", blanks}}})), HasSubstr("250 times its size"));
}

}  // namespace
}  // namespace fishbone
