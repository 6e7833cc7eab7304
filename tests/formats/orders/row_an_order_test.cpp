#include "tests/formats/scratch.hpp"

namespace fishbone {
namespace {

class RowAnOrder : public WithFiles {
 protected:
  std::string orders(const std::string& text, const std::vector<std::string>& settings = {}) const {
    return spelled(load(text, settings).book);
  }
};

TEST_F(RowAnOrder, ItemsMayStandInNumberedColumns) {
  for (const char* table :
       {"Order,SKU 1,Qty 1,SKU 2,Qty 2\n7,A,2,B,1\n8,B,3,,\n",
        "order;item1;item2;item3;qty1;qty2;qty3\n7;A;;B;2;0;1\n8;B;NaN;-;3;;\n",
        "Order,SKU,Qty,SKU,Qty\n7,A,2,B,1\n8,B,3\n",
        "id,Total "
        "quantity,lines.0.sku,lines.0.quantity,lines.1.sku,lines.1.quantity\n7,3,A,2,B,1\n8,3,B,3,,\n",
        "Title\nOrder,Item 1 Name,Item 1 SKU,Item 1 Quantity,Item 2 Name,Item 2 SKU,Item 2 "
        "Quantity\n7,a,A,2,b,B,1\n"
        "Order,Item 1 Name,Item 1 SKU,Item 1 Quantity,Item 2 Name,Item 2 SKU,Item 2 Quantity\n8,b,B,3,,,\n"})
    EXPECT_EQ(orders(table), "7: A*2 B*1 | 8: B*3") << table;
  const std::string named = "No,Thing 1,Many 1,Thing 2,Many 2\n7,A,2,B,1\n8,B,3,,\n";
  EXPECT_EQ(orders(named, {"orders.columns={order: No, sku: Thing 1, quantity: Many 1}"}),
            "7: A*2 B*1 | 8: B*3");
  EXPECT_EQ(orders(named, {"orders.columns={order: 1, sku: 2, quantity: 3}"}), "7: A*2 B*1 | 8: B*3");
  EXPECT_EQ(orders("Item(s),Item 1,Item 2\n2,A,B\n1,B,\n"), "1: A*1 B*1 | 2: B*1");
}

TEST_F(RowAnOrder, ItemsMayBeListedInOneCell) {
  for (const char* table :
       {"order,items\n7,\"2 x A, B\"\n8,3 x B\n", "order,sku\n7,A x2; B x1\n8,B x3\n",
        "order,sku\n7,\"A (2)\nB (1)\"\n8,B (3)\n", "order,products\n7,A:2|B:1\n8,B:3\n",
        "order,sku\n7,\"{'A': 2, 'B': 1}\"\n8,{'B': 3}\n", "order,sku,qty\n7,\"A, B\",\"2, 1\"\n8,B,3\n",
        "order,sku,qty\n7,\"['A', 'B']\",\"[2, 1]\"\n8,['B'],[3]\n",
        "order,quantity,sku\n7,3,\"A×2,B\"\n8,3,B×3\n",
        R"([{"id": 7, "items": "2*A; 1*B"}, {"id": 8, "items": "3*B"}])"})
    EXPECT_EQ(orders(table), "7: A*2 B*1 | 8: B*3") << table;
  EXPECT_EQ(orders("order,sku\n1,\"Cap (red, L), Kid's mug\"\n2,Kid's mug\n"),
            "1: Cap (red, L)*1 Kid's mug*1 | 2: Kid's mug*1");
}

TEST_F(RowAnOrder, ANameInAListMayHaveItsSeparatorOrASize) {
  EXPECT_EQ(orders("order,items\n1,\"2 x Belt, Blue, L, 1 x Cap, L\"\n2,\"3 x Cap, L\"\n"),
            "1: Belt, Blue, L*2 Cap, L*1 | 2: Cap, L*3");
  const std::string frames = "order,items\n1,Frame 25 x 20; Frame 10 x 30\n2,Frame 10 x 30\n";
  EXPECT_THAT(load(frames).report.warnings, Contains(HasSubstr("whose first is 20 of \"Frame 25\"")));
  EXPECT_EQ(orders(frames, {"orders.columns.quantity=none"}),
            "1: Frame 10 x 30*1 Frame 25 x 20*1 | 2: Frame 10 x 30*1");
  EXPECT_EQ(
      orders(
          "<table><tr><td>order<td>items<tr><td>1<td>2 x A <br> 1 x B<tr><td>2<td><div>3 x B</div></table>"),
      "1: A*2 B*1 | 2: B*3");
  EXPECT_EQ(orders("order,items,qty\n1,\"Belt, Blue\",2\n2,\"Cap, Red\",1\n", {"orders.columns.sku=items"}),
            "1: Belt, Blue*2 | 2: Cap, Red*1");
}

TEST_F(RowAnOrder, AnOrdersTotalIsNotEachItemsQuantity) {
  const std::string table = "order,sku,quantity\n1,\"A, B\",5\n2,B,1\n";
  const LoadedOrders loaded = load(table);
  EXPECT_EQ(spelled(loaded.book), "1: A*1 B*1 | 2: B*1");
  EXPECT_THAT(loaded.report.warnings, Contains(HasSubstr("is the whole order's")));
  EXPECT_EQ(orders(table, {"orders.columns.quantity=quantity"}), "1: A*5 B*5 | 2: B*1");
}

TEST_F(RowAnOrder, NamesWithCommasAndSecondCodesStayAsTheyAre) {
  const std::string names = "order,sku\n1,\"Bolt, M6\"\n2,\"Nut, M6\"\n3,Bolt\n";
  EXPECT_EQ(orders(names), "1: Bolt, M6*1 | 2: Nut, M6*1 | 3: Bolt*1");
  EXPECT_THAT(load(names).report.warnings, ElementsAre(HasSubstr("Set orders.format to item_list")));
  EXPECT_THAT(load(names, {"orders.format=lines"}).report.warnings, IsEmpty());
  EXPECT_EQ(orders(names, {"orders.format=item_list"}), "1: Bolt*1 M6*1 | 2: M6*1 Nut*1 | 3: Bolt*1");
  EXPECT_EQ(orders("order,sku\n1,\"A, B\"\n1,B\n2,A\n2,B\n"), "1: A, B*1 B*1 | 2: A*1 B*1");
  EXPECT_EQ(orders("order,sku,sku2\n1,A,x\n2,B,y\n"), "1: A*1 | 2: B*1");
  EXPECT_EQ(orders("order,sku,Barcode 1,Barcode 2\n1,A,x,y\n2,B,y,\n"), "1: A*1 | 2: B*1");
}

TEST_F(RowAnOrder, AShortLaterFileHasTheShapeOfTheFirst) {
  write("day1.csv", "sku,when\n\"A, B\",2024-01-01\nB,2024-01-01\n");
  write("day2.csv", "sku,when\n\"C, D\",2024-01-02\n");
  EXPECT_EQ(orders("", {"orders.file=day*.csv"}), "1: A*1 B*1 | 2: B*1 | 4: C*1 D*1");
}

TEST_F(RowAnOrder, WhatCannotBeSplitIsRefused) {
  EXPECT_THAT(refusal_of_orders("order,sku,qty\n1,A;B,1;2\n2,B;A,1;2\n3,A;B,1\n"),
              HasSubstr("o.csv:4: the quantities \"1\" are not one for each of 2 items"));
  for (const char* table : {"order,items\n1,name:Belt|sku:A|quantity:2\n",
                            "order,item 1,item 2\n1,sku:A|quantity:2,\n", "id,items\n1,\"[{'sku': 1}]\"\n"})
    EXPECT_THAT(refusal_of_orders(table), HasSubstr("holds records with fields of their own")) << table;
  EXPECT_THAT(refusal_of_orders("order,sku\n1,A\n", {"orders.format=item_columns"}),
              HasSubstr("no numbered columns"));
  EXPECT_THAT(refusal_of_orders("order,sku\n1,2 x A;B\n2,B,stray\n"), HasSubstr("o.csv:3: this row has"));
}

}  // namespace
}  // namespace fishbone
