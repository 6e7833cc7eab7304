// The files under tests/formats/cases are invented. Each stands for a kind of export that was once misread.
#include <nlohmann/json.hpp>

#include "tests/formats/scratch.hpp"
#include "tools/formats/slotting_csv.hpp"

namespace fishbone {
namespace {

class Cases : public WithFiles {
 protected:
  LoadedOrders read(const std::string& file, const std::vector<std::string>& overrides = {}) const {
    return load_orders(parse_scenario("orders: {file: '" + file + "'}", cases_ / "s.yaml", overrides));
  }
  std::string refused(const std::string& file) const {
    return refusal([&] { read(file); });
  }

  static std::vector<std::size_t> counts(const LoadedOrders& loaded) {
    return {loaded.report.orders, loaded.report.skus, loaded.report.lines};
  }
  static double units(const LoadedOrders& loaded) {
    double sum = 0;
    for (const Order& order : loaded.book.orders) {
      for (const OrderLine& line : order.lines) sum += line.quantity;
    }
    return sum;
  }
  static std::vector<std::string> codes(const LoadedOrders& loaded) {
    std::vector<std::string> all;
    for (const Sku& sku : loaded.book.catalogue) all.push_back(sku.code);
    return all;
  }

  const std::filesystem::path cases_ = FISHBONE_SOURCE_DIR "/tests/formats/cases";
};

TEST_F(Cases, OrderNumbersThatRestartForEachCustomerNeedBothColumns) {
  const std::string file = "files/order-number-per-customer/orders.csv";
  EXPECT_THAT(read(file).report.warnings,
              ElementsAre(HasSubstr(R"(orders.columns.order to ["customer_id", "order_number"])")));
  const LoadedOrders keyed = read(file, {"orders.columns.order=[customer_id, order_number]"});
  EXPECT_THAT(counts(keyed), ElementsAre(12, 7, 24));
  EXPECT_THAT(keyed.report.warnings, IsEmpty());
}

// Gnumeric saved these two.
TEST_F(Cases, OldWorkbooksGiveTheValuesOfTheirFormulas) {
  for (const char* file : {"workbooks/excel-95-with-formulas.xls", "workbooks/excel-97-with-formulas.xls"}) {
    const LoadedOrders loaded = read(file);
    EXPECT_EQ(spelled(loaded.book), "1: AB*2.5 Größe*3 | 3: €x*4") << file;
    EXPECT_THAT(times_of(loaded.book), ElementsAre("2024-03-01 08:05:00", "2024-03-02 10:00:00")) << file;
    EXPECT_THAT(loaded.report.skipped, ElementsAre(Pair("no_quantity", 1))) << file;
  }
}

TEST_F(Cases, ASkuMayBeAStyleAndASize) {
  const std::string file = "files/sku-is-style-and-size/orders.csv";
  EXPECT_THAT(read(file).report.warnings,
              ElementsAre(HasSubstr(R"x(orders.columns.sku to ["Reference", "Size (US)"])x")));
  const LoadedOrders keyed = read(file, {"orders.columns.sku=[Reference, Size (US)]"});
  EXPECT_THAT(counts(keyed), ElementsAre(4, 5, 5));
  EXPECT_THAT(codes(keyed), Contains("KX1|10"));
}

TEST_F(Cases, QuantityAndTimeAreFoundUnderUnusualHeaders) {
  for (const char* file : {"files/quantity-and-time-missed/en.csv", "files/quantity-and-time-missed/zh.csv"})
    EXPECT_EQ(spelled(read(file).book), "0: D*3 | 1: A*1 | 2: C*5 | 4: A*2") << file;
  EXPECT_THAT(read("files/quantity-and-time-missed/en.csv").report.warnings,
              Contains(HasSubstr("\"amount\"")));
}

TEST_F(Cases, AnOrderCellMayStandOnTheFirstLineOnly) {
  for (const std::string name : {"orders.csv", "merged.xlsx"})
    EXPECT_THAT(counts(read("files/order-cell-on-first-line-only/" + name)), ElementsAre(4, 4, 8)) << name;
}

TEST_F(Cases, AColumnOfPlaceholdersIsNoSku) {
  EXPECT_THAT(counts(read("files/placeholder-column-taken-as-sku/orders.csv")), ElementsAre(4, 4, 6));
}

TEST_F(Cases, TheHeadersOfOtherSystemsAndLanguagesAreKnown) {
  for (const std::string name : {"de", "erp", "ja", "pt", "shop"}) {
    const LoadedOrders loaded = read("files/usual-headers-unknown/" + name + ".csv");
    EXPECT_THAT(counts(loaded), ElementsAre(4, 3, 5)) << name;
    EXPECT_EQ(units(loaded), 9) << name;
  }
}

TEST_F(Cases, OrdersMayRunOverSheets) {
  EXPECT_THAT(refused("files/orders-over-sheets/orders.xlsx"), HasSubstr("sheet: all"));
  EXPECT_THAT(counts(read("files/orders-over-sheets/orders.xlsx", {"orders.sheet=all"})),
              ElementsAre(6, 4, 7));
}

TEST_F(Cases, TheSheetThatComesNearestIsBlamed) {
  EXPECT_THAT(refused("files/wrong-sheet-blamed/site.xlsx"),
              AllOf(HasSubstr("[tasks]"), HasSubstr("sku=\"pick face\"")));
  EXPECT_THAT(counts(read("files/wrong-sheet-blamed/site.xlsx", {"orders.columns.sku=pick face"})),
              ElementsAre(3, 3, 4));
}

TEST_F(Cases, DatesMayStandInASecondTable) {
  const std::string folder = "files/dates-in-second-table/";
  for (const LoadedOrders& loaded :
       {load_orders(load_scenario(cases_ / folder / "scenario.yaml")),
        read(folder + "lines.csv", {"orders.headers_file=" + (cases_ / folder / "heads.csv").string()})}) {
    EXPECT_EQ(spelled(loaded.book), "4: B*1 | 3: C*1 | 2: A*1 | 1: A*1 B*1");
    EXPECT_EQ(times_of(loaded.book).front(), "2024-03-14 00:00:00");
  }
}

TEST_F(Cases, AnOldWorkbookIsRead) {
  EXPECT_THAT(counts(read("files/old-xls/orders.xls")), ElementsAre(4, 3, 5));
}

TEST_F(Cases, ASiteMayGiveItsSlottingByCodeOrByPoint) {
  const std::filesystem::path folder = cases_ / "files/site-slotting-by-place";
  const Scenario site = load_scenario(folder / "scenario.yaml");
  const Floor floor = build_floor(site.layout, {});
  const OrderBook book = load_orders(site).book;
  const auto racks_of = [&](const char* name) {
    return to_slotting(read_slotting_file(folder / name, SkuCase::kKeep), book, floor, {}).racks;
  };
  for (const char* name : {"by_code.csv", "by_xy.csv"}) {
    EXPECT_THAT(racks_of(name), ElementsAre(testing::Field(&Rack::bins, ElementsAre(SkuId(0), SkuId(1))),
                                            testing::Field(&Rack::bins, ElementsAre(SkuId(2)))));
  }
  EXPECT_EQ(floor.slots[racks_of("by_xy.csv").front().slot].at, (Point{1, 2}));
  EXPECT_EQ(floor.slots[racks_of("by_xy.csv").back().slot].at, (Point{3, 2}));
  EXPECT_THAT(read_slotting_file(folder / "by_code.csv", SkuCase::kKeep).warnings,
              ElementsAre(HasSubstr("its distances are not")));
  EXPECT_THAT(refusal([&] {
                to_slotting(read_slotting_file(write("off.csv", "sku,x,y\nA,1.5,2\n"), SkuCase::kKeep), book,
                            floor, {});
              }),
              HasSubstr("off.csv:2: no slot stands at x 1.5, y 2"));
}

TEST_F(Cases, AMergeKeyLendsWhatAMapLacks) {
  EXPECT_THAT(load_scenario(cases_ / "files/yaml-merge/scenario.yaml").study.sweep.at(0).values,
              ElementsAre("{agvs: 4, max_speed_mps: 1.2}", "{max_speed_mps: 1.2, agvs: 8}"));
  const Scenario read = scenario(
      "orders: {generate: {}}\nfleet: {agvs: 3, <<: [{agvs: 5, max_speed_mps: 1}, {max_speed_mps: 2}]}");
  EXPECT_EQ(scenario_json(read)["fleet"]["agvs"], 3);
  EXPECT_EQ(scenario_json(read)["fleet"]["max_speed_mps"], 1);
  EXPECT_THAT(refusal_of_scenario("orders: {generate: {}}\nfleet: {<<: 3}"),
              HasSubstr("s.yaml:2: << takes a map"));
}

TEST_F(Cases, ContainersOfTheSameOrdersReadAlike) {
  const std::string expected = spelled(read("workbooks/zipped.zip").book);
  EXPECT_THAT(expected, testing::StartsWith("O0: S0*1 S1*1 S2*1 | O1: S3*1"));
  for (const std::string name : {"backslash-in-part-names.xlsx", "zero-padded.csv.gz", "html-table.xls",
                                 "text-stored-twice.xlsx", "filtered-rows.xlsx"}) {
    const LoadedOrders loaded = read("workbooks/" + name);
    EXPECT_THAT(counts(loaded), ElementsAre(10, 7, 30)) << name;
    EXPECT_EQ(spelled(loaded.book), expected) << name;
  }
  EXPECT_THAT(read("workbooks/filtered-rows.xlsx").report.warnings, ElementsAre(HasSubstr("15 hidden rows")));
  EXPECT_THAT(counts(read("workbooks/sep-line.csv")), ElementsAre(30, 9, 90));
}

TEST_F(Cases, NumbersThatASpreadsheetCutAreSaidToBeAndGetNoDigits) {
  EXPECT_THAT(refused("workbooks/long-order-numbers.xlsx"),
              AllOf(HasSubstr("15 digits"), HasSubstr("\"2.0240115E+17\"")));
  EXPECT_THAT(load("order,sku\n202401150000001000,A\n202401150000002000,A\n").report.warnings,
              ElementsAre(HasSubstr("15 digits")));
  EXPECT_THAT(load("order,sku\n202401150000001000,A\n202401150000001001,A\n").report.warnings, IsEmpty());
}

TEST_F(Cases, FormulasNeedValues) {
  for (const std::string name : {"formulas-never-calculated.xlsx", "formulas-without-values.xlsx"})
    EXPECT_THAT(refused("workbooks/" + name), HasSubstr("save it, so that formulas have values")) << name;
}

TEST_F(Cases, CellsReadAsTheSheetShowsThem) {
  EXPECT_THAT(read("workbooks/error-cells.xlsx").report.skipped, ElementsAre(Pair("no_sku", 6)));
  EXPECT_THAT(codes(read("workbooks/escaped-letters.xlsx")), ElementsAre("A_x0041_", "Café", "中1"));
  EXPECT_THAT(codes(read("workbooks/formatted-ids.xlsx")), AllOf(Contains("000-120"), Contains("B0121")));
}

}  // namespace
}  // namespace fishbone
