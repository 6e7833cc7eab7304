#include <fmt/ranges.h>

#include "tests/formats/scratch.hpp"
#include "tools/formats/orders/sku_table.hpp"

namespace fishbone {
namespace {

class SkuSizes : public WithFiles {
 protected:
  /// Reads the table with the settings that it proposes, into bins of 40 litres.
  LoadedOrders read(const std::string& table, std::vector<std::string> settings = {}) const {
    write("skus.csv", table);
    settings.insert(settings.end(), {"skus.file=skus.csv", "racks.bin_volume_l=40"});
    for (const std::string& proposed :
         propose_sizes(scenario("orders: {generate: {}}", settings).skus).settings)
      settings.push_back(proposed);
    return load("order,sku\n1,A\n", settings);
  }

  std::string warnings(const std::string& table, const std::vector<std::string>& settings = {}) const {
    return fmt::to_string(fmt::join(read(table, settings).report.warnings, " "));
  }
};

TEST_F(SkuSizes, AreFoundUnderTheHeadersOfProductMasters) {
  // In each, a unit takes 4 litres.
  for (const char* table :
       {"sku,product_name_length,product_length_cm,product_height_cm,product_width_cm\nA,55,20,10,20\n",
        "SKU,Weight (kg),Length (cm),Width (cm),Height (cm)\nA,3,20,20,10\n",
        "sku,longest-side,median-side,shortest-side,unit-of-dimension\nA,7.874,7.874,3.937,inches\n",
        "MATNR;LAENG;BREIT;HOEHE;MEABM\nA;0,2;0,2;0,1;M\n",
        "Artikelnummer;Breite [mm];Höhe [mm];Tiefe [mm]\nA;200;200;100\n",
        "商品编码,长(cm),宽(cm),高(cm)\nA,20,20,10\n",
        "sku,L,W,H\nA,200,200,100\n",
        "sku,Volume (m³)\nA,0.004\n",
        "sku,Volume (l)\nA,4\n",
        "sku,item_volume_cm3\nA,4000\n",
        "sku,L,W,H\nA,200 mm,0.2m,10 cm\n",
        "sku,Volume\nA,4000 cm³\n",
        "sku,L,W,H\n,in,in,in\nA,7.874,7.874,3.937\n",
        "sku,Length (cm),Width (cm),Height (mm),Bin Qty\nA,20,20,100,77\n",
        "sku,L,W,H,Dimension unit\nB,9,9,9,cm\nA,7.874,7.874,3.937,in\n",
        "sku,L,W,H,UOM\nA,7.874,7.874,3.937,IN\n",
        "sku;Length (\");Width (\");Height (\")\nA;7,87;7,87;3,9\n",
        "sku,Length (cm),Width (cm),Height (cm),Volume (l)\nA,,,,4\nB,9,9,9,1\n",
        "sku,Volume (ml),Package length,Package width,Package height\nA,750,20,20,10\n",
        "sku,Carton L (cm),Carton W (cm),Carton H (cm),Pack size,Units per carton\nA,40,40,30,6,12\n",
        "sku,Net volume (l),Gross volume (l)\nA,1,4\n",
        "sku,Inner L,Inner W,Inner H,Outer L,Outer W,Outer H,Inner Qty,Outer Qty\nA,20,20,20,40,40,40,2,16\n",
        "sku,Units per bin\nA,10\n",
        "sku,Carton L (cm),Carton W (cm),Carton H (cm),Case Pack\nA,40,40,30,12\n",
        "sku,Case length,Case width,Case height,Each length,Each width,Each height\nA,40,40,30,20,20,10\n"}) {
    const LoadedOrders loaded = read(table);
    EXPECT_EQ(loaded.book.catalogue[SkuId(0)].units_per_bin, 10) << table;
    EXPECT_THAT(loaded.report.warnings, testing::IsEmpty()) << table;
  }
}

TEST_F(SkuSizes, AreNotReadUnlessNamed) {
  write("skus.csv", "sku,length,width,height\nA,20,20,10\n");
  const LoadedOrders loaded = load("order,sku\n1,A\n", {"skus.file=skus.csv", "racks.bin_volume_l=40"});
  EXPECT_EQ(loaded.book.catalogue[SkuId(0)].units_per_bin, std::nullopt);
  EXPECT_THAT(describe(loaded.report), HasSubstr("set skus.columns.length=\"length\""));
}

TEST_F(SkuSizes, ThatLookWrongDrawAWarning) {
  EXPECT_THAT(warnings("sku,L,W,H\nA,20,20,10\n", {"skus.size_unit=mm"}), HasSubstr("another unit than mm"));
  EXPECT_THAT(warnings("sku,Volume (l)\nA,4\n", {"skus.size_unit=cm"}), HasSubstr("suggests cubic dm"));
  EXPECT_THAT(warnings("sku,L,W,H\nA,9,9,9\nB,8,8,8\nC,90,90,90\n"), HasSubstr("than the others': \"C\""));
  EXPECT_THAT(warnings("sku,Carton L,Carton W,Carton H\nA,20,20,10\n"), HasSubstr("look like a carton's"));
  EXPECT_THAT(warnings("sku,L,W,H,Case qty\nA,30,20,15,24\n"), HasSubstr("units_per_carton to \"Case qty\""));
  EXPECT_THAT(warnings("sku,Case L,Case W,Case H,Case qty\nA,40,40,30,\nB,40,40,30,12\n"),
              HasSubstr("no size for 1 of 2"));
  EXPECT_THAT(warnings("sku,L,W,H\nA,20,0,10\nB,9,9,9\nC,9,9,9\n"),
              HasSubstr("no size for 1 of 3 SKUs, such as \"A\". A bin is assumed to hold 100 units"));
}

TEST_F(SkuSizes, ThatCannotBeReadAreRefused) {
  EXPECT_THAT(refusal([&] { read("sku,L,W,H\nA,20,-2,10\nB,1,9,1\n"); }),
              HasSubstr("skus.csv:2: the width \"-2\""));
  EXPECT_THAT(refusal([&] { read("sku,L,W,H\nA,20,20,10\nB,1,wide,1\n"); }),
              HasSubstr("skus.csv:3: the width"));
  EXPECT_THAT(refusal([&] { read("sku,Volume (l)\nA,41\n"); }), HasSubstr("no unit that is ordered fits"));
  write("skus.csv", "sku,L,W,H\nA,20,20,10\n");
  EXPECT_THAT(refusal_of_orders("order,sku\n1,A\n",
                                {"skus={file: skus.csv, columns: {length: L, width: W, height: H}}"}),
              HasSubstr("skus.size_unit: the sizes need a unit"));
  EXPECT_THAT(refusal_of_orders("order,sku\n1,A\n", {"skus={file: skus.csv, columns: {length: L}}"}),
              HasSubstr("name all three"));
}

}  // namespace
}  // namespace fishbone
