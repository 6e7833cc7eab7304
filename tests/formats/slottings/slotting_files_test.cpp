#include <fmt/format.h>

#include <sstream>

#include "tests/formats/scratch.hpp"
#include "tools/formats/csv_writer.hpp"
#include "tools/formats/slotting_csv.hpp"

namespace fishbone {
namespace {

class SlottingFiles : public WithFiles {
 protected:
  Slotting read(const std::string& text) const {
    return to_slotting(read_slotting_file(write("given.csv", text), SkuCase::kKeep), book_, floor_,
                       {.bins = 3});
  }

  Floor floor_ = build_floor({}, {});
  OrderBook book_ = load("order,sku\n1,B\n1,D\n").book;
  const SkuId b_{0};
  const SkuId d_{1};
};

TEST(CsvText, NeverBecomesAFormulaOrASecondCell) {
  std::ostringstream out;
  CsvWriter csv(out);
  csv.row({"=1+1", "-a", "@b", "'+c", "'plain", "a;=b", "say \"x\"", ""});
  csv.number(-3).number(0.1).number(2.0 / 3, 2).number(std::nan("")).end_row();
  EXPECT_EQ(out.str(), "'=1+1,'-a,'@b,''+c,'plain,\"a;=b\",\"say \"\"x\"\"\",\n-3,0.1,0.67,\n");
}

TEST_F(SlottingFiles, OurOwnFileReadsBackUnchanged) {
  book_ = {};
  Slotting slotting;
  for (const char* code :
       {"\"q\"", "'=x", "'y", "+1", "007", "=\"z\"", "=x", "@", "a,b\nc", "sku", "x;y|z\tw", "货"}) {
    const SkuId sku = book_.catalogue.add({code});
    slotting.racks.add({SlotId(50 - sku.index()), {sku, sku}});
  }
  std::ostringstream out;
  write_slotting(out, slotting, book_.catalogue, floor_);
  EXPECT_EQ(read(out.str()), slotting);
}

TEST_F(SlottingFiles, ASiteNeedsOnlySkusAndSlots) {
  EXPECT_THAT(read("Item;Slot\nD;7\nB;2\nD;2\n").racks,
              ElementsAre(Rack{SlotId(2), {b_, d_}}, Rack{SlotId(7), {d_}}));
}

TEST_F(SlottingFiles, AnAddressServesForASlot) {
  const Slot& slot = floor_.slots[SlotId(9)];
  EXPECT_THAT(read(fmt::format("sku,zone,aisle,position\nB,{0},{1},{2}\nD,{0},{1},{2}\n", slot.zone,
                               slot.aisle, slot.position))
                  .racks,
              ElementsAre(Rack{SlotId(9), {b_, d_}}));
}

TEST_F(SlottingFiles, SkusInNoOrderKeepTheirRacksAndCanJoinTheCatalogue) {
  const std::string text = "sku,slot\nA,0\nB,1\nC,1\nD,1\n";
  EXPECT_THAT(read(text).racks, ElementsAre(Rack{SlotId(0), {}}, Rack{SlotId(1), {b_, d_}}));
  add_slotted_skus(book_, read_slotting_file(write("given.csv", text), SkuCase::kKeep));
  EXPECT_EQ(spelled(book_), "1: B*1 D*1");
  EXPECT_THAT(read(text).racks.back().bins, ElementsAre(SkuId(1), SkuId(2), SkuId(3)));
}

TEST_F(SlottingFiles, CodesOfRacksComeBeforeThoseOfBinsAndTakeSlotsInTheirOrder) {
  EXPECT_THAT(read("sku,location,rack\nB,R10-1,R10\nD,R9-1,R9\nB,R9-2,R9\n").racks,
              ElementsAre(Rack{SlotId(0), {d_, b_}}, Rack{SlotId(1), {b_}}));
  EXPECT_EQ(read("sku,slot\nB,A-01\nD,A-01\n").racks.size(), 1);
  EXPECT_EQ(read("sku,aisle,rack\nB,A,1\nD,B,1\n").racks.size(), 2);
}

TEST_F(SlottingFiles, ASkuMayHaveTheColumnsThatItHasInTheOrders) {
  const OrderSettings orders{.columns = {.sku = "Style", .further_sku = {"Size"}}};
  for (const char* text : {"size,style,slot\n8,KX,1\n", "sku,slot\nKX|8,1\n"})
    EXPECT_EQ(read_slotting_file(memory_bytes(text, "given"), orders).bins.at(0).sku, "KX|8");
}

TEST_F(SlottingFiles, ALargeSkuListedOnceFillsAllItsBins) {
  book_.catalogue[b_].bins = 2;
  EXPECT_THAT(read("sku,slot\nB,1\nD,1\n").racks.front().bins, ElementsAre(b_, b_, d_));
}

TEST_F(SlottingFiles, SlotsThatNumberTheBinsOfARackAreNoSlotsOfTheFloor) {
  for (const char* text : {"pod_id,slot_id,item\n7,0,B\n7,1,D\n9,0,D\n9,1,D\n",
                           "pod_id,slot_id,item\n7,0,B\n7,1,D\n9,2,D\n9,3,D\n"})
    EXPECT_THAT(read(text).racks, ElementsAre(Rack{SlotId(0), {b_, d_}}, Rack{SlotId(1), {d_, d_}}));
}

TEST_F(SlottingFiles, HeadingsAndTotalsAreNoSkus) {
  EXPECT_THAT(read("Stock list,,\nPart Number,Qty,Location\nNorth hall,,\nB,20,K-01\nSouth "
                   "hall\nD,20,K-01\nTotal,40,\n")
                  .racks,
              ElementsAre(Rack{SlotId(0), {b_, d_}}));
}

TEST_F(SlottingFiles, NamedColumnsGiveTheStockOnHandAndItReadsBack) {
  const auto read_by = [&](const std::string& text, const SlottingColumns& columns) {
    return to_slotting(read_slotting_file(memory_bytes(text, "given"), {}, columns), book_, floor_, {});
  };
  const Slotting slotting = read_by("Thing;Unit;slot;Left\nB;u;5;1,5\nB;u;6;2\nD;u;7;\n",
                                    {.sku = "Thing", .rack = "Unit", .slot = "none", .quantity = "Left"});
  EXPECT_THAT(slotting.racks, ElementsAre(Rack{SlotId(0), {b_, b_, d_}, {{b_, 3.5}}}));
  std::ostringstream out;
  write_slotting(out, slotting, book_.catalogue, floor_);
  EXPECT_EQ(read_by(out.str(), {.quantity = "quantity"}), slotting);
  EXPECT_THAT(refusal([&] { read_by("sku,slot,n\nB,1,-1\n", {.quantity = "n"}); }),
              HasSubstr("given:2: the stock on hand \"-1\" is below 0"));
}

TEST_F(SlottingFiles, OneThatDoesNotFitIsRefused) {
  const std::map<std::string, std::string> faults{
      {"sku,slot\nB,1\n", "given.csv: no rack holds 1 SKU that orders name, such as \"D\""},
      {"sku,slot\nB,1\nD,9999\n", "given.csv:3: there is no slot 9999"},
      {"sku,slot\nD,1\nB,A-01\n", "given.csv:3: the slot \"A-01\" is not a whole number"},
      {"sku,slot\nB,\n", "given.csv:2: the SKU \"B\" has no slot"},
      {"sku,zone\nB,1\n", "needs a column slot"},
      {"sku,location\nB,\n", "given.csv:2: the SKU \"B\" has no place"},
      {"sku,slot\nA,1\nB,1\nC,1\nD,1\n", "given.csv:5: the rack in slot 1 has 4 bins filled"},
      {"sku,slot\nA,1\nB,1\nC,1\nD,1\nB,2\nB,2\nB,2\nB,2\nB,2\n", "set racks.bins to 5"},
      {"sku,rack,slot\nB,r,1\nD,s,1\n",
       "given.csv:3: rack \"s\" stands in slot 1, as rack \"r\" of line 2 does"},
      {"sku,rack,slot\nB,r,1\nD,r,2\n", "given.csv:3: rack \"r\" stands in slot 2 here, and in slot 1 above"},
      {"sku,slot,zone,aisle,position\nB,0,3,1,1\n", "is the file for a floor of another size"}};
  for (const auto& fault : faults) EXPECT_THAT(refusal([&] { read(fault.first); }), HasSubstr(fault.second));
}

using SkuTables = WithFiles;

TEST_F(SkuTables, GiveBinsVolumesAndPinsAndAddTheirOwnSkus) {
  write("skus.csv", "Item;Bins;Volume (l);Slot\nb;2;1.500;\na;;0,5;4\nPOST;1;1;\n");
  const LoadedOrders loaded = load(
      "order,sku\n1,B\n1,C\n", {"skus.file=skus.csv", "orders.sku_case=fold", "orders.exclude_skus=POST"});
  const Catalogue& catalogue = loaded.book.catalogue;
  ASSERT_EQ(catalogue.size(), 3);
  EXPECT_EQ(spelled(loaded.book), "1: B*1 C*1");
  EXPECT_EQ(catalogue[SkuId(0)].volume, 0.5);
  EXPECT_EQ(catalogue[SkuId(0)].pinned_slot, SlotId(4));
  EXPECT_EQ(catalogue[SkuId(1)].bins, 2);
  EXPECT_EQ(catalogue[SkuId(1)].volume, 1500);
  EXPECT_EQ(catalogue[SkuId(2)].volume, std::nullopt);
  EXPECT_THAT(loaded.report.warnings, ElementsAre(HasSubstr("lacks 1 SKU of the orders, such as \"C\"")));
}

TEST_F(SkuTables, ThatContradictThemselvesAreRefused) {
  const std::map<std::string, std::string> faults{
      {"sku,bins\nA,1\nA,2\n", "skus.csv:3: the SKU \"A\" has other values on line 2"},
      {"sku,bins\nA,1.5\n", "skus.csv:2: the number of bins \"1.5\" is not a whole number"},
      {"sku,volume\nA,0\n", "skus.csv:2: the volume \"0\" is not above 0"}};
  for (const auto& [table, message] : faults) {
    write("skus.csv", table);
    EXPECT_THAT(refusal_of_orders("order,sku\n1,A\n", {"skus.file=skus.csv"}), HasSubstr(message));
  }
}

}  // namespace
}  // namespace fishbone
