#include <fmt/format.h>

#include "tests/formats/scratch.hpp"

namespace fishbone {
namespace {

class ColumnGuesses : public WithFiles {
 protected:
  /// Sixty lines in twenty orders of seven SKUs. `cells` has a letter for the content of each column.
  static std::string export_of(const std::string& header, std::string_view cells) {
    std::string text = header + "\n";
    for (int row = 0; row < 60; ++row) {
      const int order = row / 3;
      const int sku = row * 3 % 7;
      const std::map<char, std::string> values{
          {'o', fmt::format("#{}", 1001 + order)},        {'s', fmt::format("S{}", sku)},
          {'n', fmt::format("name of {}", sku)},          {'q', std::to_string(1 + row * row % 5)},
          {'d', fmt::format("2024-03-{:02}", 1 + order)}, {'l', fmt::format("2024-04-{:02}", 25 - order)},
          {'h', fmt::format("{}:30", 1 + order)},         {'p', std::to_string(10 * (1 + row % 3))},
          {'m', fmt::format("{}.95", 3 + sku)},           {'i', std::to_string(90'000 + row)},
          {'c', fmt::format("C{}", order % 6)},           {'-', ""}};
      for (const char& cell : cells) text += values.at(cell) + (&cell == &cells.back() ? "\n" : ",");
    }
    return text;
  }

  std::string read_as(const std::string& header, std::string_view cells) const {
    const OrderBook book = load(export_of(header, cells)).book;
    return spelled(book) + times_of(book).front();
  }
  std::vector<std::string> warnings_of(const std::string& header, std::string_view cells) const {
    return load(export_of(header, cells)).report.warnings;
  }
};

TEST_F(ColumnGuesses, TheExportsOfUsualSystemsAndLanguagesReadAsThePlainOneWithoutADoubt) {
  const std::string plain = read_as("order,sku,qty,date", "osqd");
  EXPECT_THAT(plain, testing::StartsWith("#1001: S0*1 S3*2 S6*5 | #1002"));
  const std::map<std::string, std::string> exports{
      {"Name,Email,Paid at,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,Id",
       "ocldqnms-"},
      {"Order Number,Order Date,Item #,SKU,Item Name,Quantity (- Refund),Item Cost", "odpsnqm"},
      {"amazon-order-id,order-item-id,purchase-date,last-updated-date,product-name,sku,quantity-purchased",
       "oidlnsq"},
      {"Order Reference,Customer,Order Date,Order Lines/Product,Order Lines/Quantity,Order Lines/Unit Price",
       "ocdsqm"},
      {"Sales Document,Item,Delivery Date,Document Date,Material,Order Quantity,Net Value", "opldsqm"},
      {"VBAK-VBELN,VBAP-POSNR,VBAK-ERDAT,VBAP-MATNR,VBAP-KWMENG", "opdsq"},
      {"N° de commande,Date de commande,Réf. produit,Qté,Prix", "odsqm"},
      {"Número de pedido,Fecha del pedido,Código de artículo,Unidades", "odsq"},
      {"Numero ordine,Data,Codice articolo,Quantità", "odsq"},
      {"Ordernummer,Besteldatum,Artikelcode,Aantal", "odsq"},
      {"Numer zamówienia,Data zamówienia,Kod produktu,Ilość", "odsq"},
      {"Номер заказа,Дата заказа,Артикул,Количество", "odsq"},
      {"注文番号,注文日,品番,個数", "odsq"},
      {"주문번호,주문일자,상품코드,수량", "odsq"},
      {"訂單編號,訂單日期,料號,數量", "odsq"}};
  for (const auto& [header, cells] : exports) {
    EXPECT_EQ(read_as(header, cells), plain) << header;
    EXPECT_THAT(warnings_of(header, cells), IsEmpty()) << header;
  }
}

TEST_F(ColumnGuesses, AColumnToldByItsValuesIsTakenWithAWarning) {
  const std::string plain = read_as("order,sku,qty,date", "osqd");
  const std::map<std::string, std::string> guessed{{"aaa,sku,qty,date", "order"},
                                                   {"order,aaa,qty,date", "sku"},
                                                   {"order,sku,qty_out,date", "quantity"},
                                                   {"order,sku,qty,aaa", "time"}};
  for (const auto& [header, role] : guessed) {
    EXPECT_EQ(read_as(header, "osqd"), plain) << header;
    EXPECT_THAT(warnings_of(header, "osqd"), ElementsAre(HasSubstr("set orders.columns." + role))) << header;
  }
  EXPECT_THAT(read_as("order,sku,date,aaa", "osdh"), testing::EndsWith("2024-03-01 01:30:00"));
}

TEST_F(ColumnGuesses, ValuesOverruleAHeaderAndTheUserIsTold) {
  EXPECT_EQ(read_as("order,Item,Produkt", "ops"), read_as("order,sku", "os"));
  EXPECT_THAT(warnings_of("order,Item,Produkt", "ops"),
              ElementsAre(HasSubstr("and not \"Item\" (10, 20, 30)")));
  EXPECT_EQ(read_as("Name,Lineitem sku,Lineitem name", "o-n"), read_as("order,sku", "on"));
}

TEST_F(ColumnGuesses, TheMeaningOfAHeaderOutranksHowCommonItIs) {
  const std::string plain = read_as("order,sku,qty,date", "osqd");
  const std::map<std::string, std::string> exports{{"Pick List,Bestell-Nr.,sku,qty,date", "cosqd"},
                                                   {"Bestellnummer,Verkaufsbeleg,sku,qty,date", "cosqd"},
                                                   {"order,sku,qty,ship-date,purchase-date", "osqld"},
                                                   {"order,sku,qty,Ship Date,placed on", "osqld"},
                                                   {"order,sku,Qty (on hand),Pick Qty,date", "ospqd"}};
  for (const auto& [header, cells] : exports) EXPECT_EQ(read_as(header, cells), plain) << header;
}

TEST_F(ColumnGuesses, AReferenceIsTheSkuOnlyForWantOfAName) {
  EXPECT_EQ(read_as("order,Reference,Product Name", "ocn"), read_as("order,sku", "on"));
}

TEST_F(ColumnGuesses, PositionsInAnySequenceAreNoSkus) {
  std::string text = "order,Item,Article\n";
  for (int row = 0; row < 60; ++row)
    text += fmt::format("{},{},A{}\n", row / 3, 10 * (4 - row % 3 - row % 2), row % 11);
  EXPECT_EQ(load(text).report.skus, 11);
}

TEST_F(ColumnGuesses, AGuessedQuantityDropsNoLines) {
  const LoadedOrders loaded = load("order,sku,Pack Count\n1,A,1\n1,B,\n2,A,2\n2,B,0\n");
  EXPECT_EQ(loaded.report.lines, 4);
  EXPECT_THAT(loaded.report.warnings, ElementsAre(HasSubstr("though \"Pack Count\"")));
}

TEST_F(ColumnGuesses, ATimeOfDayNeverReplacesThatOfATimestamp) {
  EXPECT_THAT(
      times_of(load("order,sku,date,Hora\n1,A,2024-03-01 08:00,19:00\n2,A,2024-03-01 09:00,20:00\n").book),
      ElementsAre("2024-03-01 08:00:00", "2024-03-01 09:00:00"));
  for (const char* clock : {"081500", "08h15", "오전 8:15", "8:15 AM PST"}) {
    EXPECT_THAT(times_of(load(fmt::format("order,sku,date,PICK_TIME\n1,A,2024-03-01,{}\n", clock)).book),
                ElementsAre("2024-03-01 08:15:00"))
        << clock;
  }
}

TEST_F(ColumnGuesses, AHeadersFileIsJoinedOnTheIdThatTheLinesHave) {
  const std::string lines = "order_id,sku\n1,A\n2,B\n3,C\n";
  const std::string setting =
      "orders.headers_file=" +
      write("h.csv", "order_number,id,created_at\n2,1,2024-01-03\n3,2,2024-01-02\n1,3,2024-01-01\n").string();
  EXPECT_EQ(spelled(load(lines, {setting}).book), "3: C*1 | 2: B*1 | 1: A*1");
  EXPECT_EQ(spelled(load(lines, {setting, "orders.columns.headers_order=order_number"}).book),
            "1: A*1 | 3: C*1 | 2: B*1");
}

TEST_F(ColumnGuesses, NumbersThatRestartInEachFileDrawAWarning) {
  for (const char* name : {"in/1.csv", "in/2.csv"}) write(name, export_of("order,sku", "os"));
  EXPECT_THAT(load_orders(scenario("orders: {file: in/*}")).report.warnings,
              Contains(HasSubstr("start again in each")));
}

TEST_F(ColumnGuesses, MoneyAndOtherDatesAreNotTakenButALikelyColumnIsNamed) {
  const std::string bare = read_as("order,sku", "os");
  const std::map<std::string, std::string> unused{{"amount", "osm"}, {"aaa", "osq"}, {"expiry", "osl"}};
  for (const auto& [name, cells] : unused) {
    EXPECT_EQ(read_as("order,sku," + name, cells), bare) << name;
    EXPECT_THAT(warnings_of("order,sku," + name, cells), ElementsAre(HasSubstr("though \"" + name))) << name;
  }
  EXPECT_THAT(warnings_of("order,sku,price,pos,row", "osmpi"), IsEmpty());
}

TEST_F(ColumnGuesses, OneMessageHasAllThatIsMissingWithSettingsThatWork) {
  const std::string text = export_of("it's,bbb,ccc", "mso");
  EXPECT_THAT(refusal_of_orders(text),
              AllOf(HasSubstr("o.csv:1: found no order column; found no sku column"),
                    HasSubstr("The order may be \"ccc\" (#1001, #1002, #1003)."),
                    HasSubstr(R"(--set 'orders.columns.order="ccc"' --set 'orders.columns.sku="bbb"')")));
  EXPECT_EQ(load(text, {"orders.columns.order=\"ccc\"", "orders.columns.sku=\"bbb\""}).report.orders, 20);
  EXPECT_THAT(refusal_of_orders(export_of("it's,bbb", "os")), HasSubstr("--set 'orders.columns.order=1'"));
}

TEST_F(ColumnGuesses, ImplausibleOrdersNameTheLikelyCauseAndTheSetting) {
  const auto warnings = [&](const auto& row_of) {
    std::string text = "order,sku,qty\n";
    for (int row = 0; row < 120; ++row) text += row_of(row) + "\n";
    return load(text).report.warnings;
  };
  EXPECT_THAT(warnings([](int row) { return fmt::format("{},0,1", row / 2); }),
              ElementsAre(AllOf(HasSubstr("one SKU"), HasSubstr("orders.columns.sku"))));
  EXPECT_THAT(warnings([](int row) { return fmt::format("{},S{},1", row / 40, row % 50); }),
              ElementsAre(AllOf(HasSubstr("only 3 orders"), HasSubstr("orders.columns.order"))));
  EXPECT_THAT(warnings([](int row) { return fmt::format("{},S{},1", row / 2, row); }),
              ElementsAre(HasSubstr("No SKU is ordered twice")));
  EXPECT_THAT(warnings([](int row) { return fmt::format("{},S{},1", row, row % 9); }),
              ElementsAre(HasSubstr("Every order has one line")));
  EXPECT_THAT(warnings([](int row) { return fmt::format("{},S{},{}", row / 2, row % 9, row < 9 ? 1 : -1); }),
              ElementsAre(HasSubstr("as negative")));
  EXPECT_THAT(warnings([](int row) { return fmt::format("{},S{},1", row / 2, row % 9); }), IsEmpty());
}

TEST_F(ColumnGuesses, NumbersThatRestartEachDayAreKeyedWithTheDate) {
  std::string text = "date,order,sku\n";
  for (int row = 0; row < 24; ++row)
    text += fmt::format("2024-03-0{},{},S{}\n", 1 + row / 8, 1 + row % 8 / 2, row % 7);
  EXPECT_THAT(load(text).report.warnings, Contains(HasSubstr(R"(["date", "order"])")));
  const OrderBook keyed = load(text, {"orders.columns.order=[date, order]"}).book;
  EXPECT_EQ(keyed.orders.size(), 12);
  EXPECT_EQ(times_of(keyed).back(), "2024-03-03 00:00:00");
}

TEST_F(ColumnGuesses, DifferentPartsNeverMakeOneKey) {
  EXPECT_EQ(load("order,a,b\n1,x|,y\n1,x,|y\n1,x,\n1,,x\n1,,\n", {"orders.columns.sku=[a, b]"}).report.skus,
            4);
}

TEST_F(ColumnGuesses, BlankOrdersGoToTheOneAboveOnlyWhereNumbersAreNotRepeated) {
  const OrderBook headed =
      load("order,date,sku,qty\n2,2024-03-02,,\n,,A,1\n1,2024-03-01,B,-1\n,,C,2\n,,Total,2\n").book;
  EXPECT_EQ(spelled(headed), "1: C*2 | 2: A*1");
  EXPECT_THAT(times_of(headed), ElementsAre("2024-03-01 00:00:00", "2024-03-02 00:00:00"));
  const std::string gap = "order,sku\n1,A\n1,B\n,C\n2,A\n2,B\n";
  EXPECT_EQ(spelled(load(gap).book), "1: A*1 B*1 | 2: A*1 B*1");
  EXPECT_THAT(load(gap).report.warnings, ElementsAre(HasSubstr("orders.blank_order to above")));
  EXPECT_EQ(spelled(load(gap, {"orders.blank_order=above"}).book), "1: A*1 B*1 C*1 | 2: A*1 B*1");
  EXPECT_EQ(spelled(load("order,sku\n1,A\n,B\n", {"orders.blank_order=skip"}).book), "1: A*1");
  EXPECT_EQ(spelled(load("order,sku\n1,A\n,B\n#REF!,C\n,D\n").book), "1: A*1 B*1");
}

TEST_F(ColumnGuesses, AHeadersFileIsJoinedOnTheOrderAndSaysWhatItLacks) {
  const std::string lines = "order_id,sku\n1,A\n2,B\n3,C\n";
  const std::string setting =
      "orders.headers_file=" +
      write("h.csv", "id;created_at\n9;2024-01-01\n3;2024-01-02\n1;2024-01-03\n").string();
  const LoadedOrders loaded = load(lines, {setting});
  EXPECT_EQ(spelled(loaded.book), "3: C*1 | 1: A*1 | 2: B*1");
  EXPECT_THAT(loaded.report.warnings, ElementsAre(HasSubstr("1 order without a time")));
  write("h.csv", "id;created_at\nSO1;2024-01-01\n");
  EXPECT_THAT(refusal_of_orders(lines, {setting}), HasSubstr("h.csv: none of its 1 row names an order"));
}

TEST_F(ColumnGuesses, AnOrderNumberInTwoWidthsDrawsAWarning) {
  EXPECT_THAT(load("order,sku\n12,A\n１２,B\n").report.warnings, ElementsAre(HasSubstr("wide letters")));
}

}  // namespace
}  // namespace fishbone
