#include "tests/formats/scratch.hpp"

namespace fishbone {
namespace {

class KeptRows : public WithFiles {
 protected:
  /// Reads the orders again with the setting that the warning gives to paste.
  LoadedOrders as_advised(const std::string& table, std::vector<std::string> settings = {}) const {
    const std::string warning = load(table, settings).report.warnings.back();
    const std::size_t start = warning.find("orders.keep=");
    settings.push_back(warning.substr(start, warning.rfind('\'') - start));
    LoadedOrders loaded = load(table, settings);
    EXPECT_THAT(loaded.report.warnings, IsEmpty()) << table;
    return loaded;
  }
};

TEST_F(KeptRows, HaveOneOfTheValuesInEachColumn) {
  const LoadedOrders loaded =
      load("order,sku,site,kind\n1,A,North,web\n1,B,South,web\n2,C,NORTH,\n3,D,north,shop\n",
           {"orders.keep={Site: north, 4: [web, '']}"});
  EXPECT_EQ(spelled(loaded.book), "1: A*1 | 2: C*1");
  EXPECT_EQ(loaded.report.skus, 2);
  EXPECT_THAT(loaded.report.skipped, ElementsAre(Pair("not_kept", 2)));
}

TEST_F(KeptRows, AreProposedWhereAStatusShowsRowsThatAreNeverPicked) {
  for (
      const char* table :
      {"order,sku,status\n1,A,paid\n2,B,refunded\n3,C,partially_refunded\n",
       "order;sku;Auftragsstatus\n1;A;offen\n2;B;Storniert\n3;C;\n",
       "order,sku,product_type\n1,A,configurable\n1,A,simple\n2,B,virtual\n3,C,Void fill\n",
       "order,sku,Fulfilled by,Sales channel\n1,A,Seller,Amazon\n2,B,Amazon,Amazon\n3,C,\"A, B: c\",Web\n",
       "order,sku,date,Cancelled at\n1,A,2024-01-01,\n2,B,2024-01-01,2024-01-02\n3,C,2024-01-01,NULL\n",
       "Name,Financial Status,Lineitem sku\n1,paid,A\n2,voided,B\n2,,D\n3,paid,C\n",
       R"([{"id": 1, "status": "done", "items": ["A"]}, {"id": 2, "status": "failed", "items": ["B"]}, {"id": 3, "status": null, "items": ["C"]}])"})
    EXPECT_EQ(spelled(as_advised(table).book), "1: A*1 | 3: C*1") << table;
  EXPECT_THAT(load("order,sku,status,ship-state,channel\n1,A,returned,CA,Amazon\n2,B,not cancelled,NY,Web\n")
                  .report.warnings,
              IsEmpty());
}

TEST_F(KeptRows, AreProposedFromTheWholeFile) {
  std::string table = "order,sku,status\n";
  for (int row = 0; row < 3000; ++row)
    table += std::to_string(row / 2) + ",S" + std::to_string(row % 7) + ",sent\n";
  EXPECT_EQ(as_advised(table + "x,S1,cancelled\ny,S1,packed\n").report.lines, 3001);
}

TEST_F(KeptRows, ABlankTakesItsOrdersValueOnlyWhereTheExportHasThatHabit) {
  EXPECT_EQ(
      spelled(load("order,sku,status\n1,A,paid\n,B,\n2,C,void\n,D,\n", {"orders.keep={status: paid}"}).book),
      "1: A*1 B*1");
  EXPECT_EQ(
      spelled(load("order,sku,struck\n1,A,x\n1,B,\n2,C,\n2,D,\n3,A,\n", {"orders.keep={struck: ''}"}).book),
      "1: B*1 | 2: C*1 D*1 | 3: A*1");
}

TEST_F(KeptRows, MayBeChosenInTheHeadersFile) {
  write("heads.csv",
        "order,date,status\n1,2024-01-02,delivered\n2,2020-01-01,canceled\n3,2024-01-01,shipped\n");
  for (const char* lines :
       {"order,sku\n1,A\n2,B\n2,A\n3,C\n", "order,sku,status\n1,A,ok\n2,B,ok\n2,A,ok\n3,C,ok\n"}) {
    const LoadedOrders loaded = as_advised(lines, {"orders.headers_file=heads.csv"});
    EXPECT_EQ(spelled(loaded.book), "3: C*1 | 1: A*1");
    EXPECT_EQ(loaded.report.skus, 2);
    EXPECT_THAT(loaded.report.skipped, ElementsAre(Pair("not_kept", 2)));
  }
  EXPECT_THAT(
      load("order,sku\n1,A\n4,B\n", {"orders.headers_file=heads.csv", "orders.keep={status: delivered}"})
          .report.warnings,
      ElementsAre(HasSubstr("1 order that no headers file lists")));
}

TEST_F(KeptRows, ASlipInTheSettingIsNamed) {
  const std::string table = "order,sku,status\n1,A,paid\n";
  EXPECT_THAT(refusal_of_orders(table, {"orders.keep={stauts: paid}"}), HasSubstr("did you mean status?"));
  EXPECT_THAT(refusal_of_orders(table, {"orders.keep={status: payed}"}), HasSubstr("No row has \"payed\""));
  EXPECT_THAT(refusal_of_orders("A,B\n", {"orders.keep={status: paid}", "orders.format=baskets"}),
              HasSubstr("no column \"status\""));
}

}  // namespace
}  // namespace fishbone
