#include <fmt/format.h>

#include "tests/formats/scratch.hpp"
#include "tools/formats/tables/limits.hpp"

namespace fishbone {
namespace {

class Json : public WithFiles {
 protected:
  std::string orders(const std::string& text, const std::vector<std::string>& settings = {}) const {
    return spelled(load(text, settings).book);
  }
};

TEST_F(Json, GivesTheSameOrdersInEveryUsualShape) {
  for (
      const char* text :
      {R"([{"order": 7, "sku": "A", "qty": 2}, {"order": 7, "sku": "B", "qty": 1}, {"sku": "A", "order": 8, "qty": 3}])",
       R"({"order": 7, "sku": "A", "qty": 2}
          {"order": 7, "sku": "B", "qty": 1}
          {"order": 8, "sku": "A", "qty": 3})",
       R"([[{"id": 7, "items": [{"sku": "A", "qty": 2}, {"sku": "B", "qty": 1}]}], [{"id": 8, "items": [{"sku": "A", "qty": 3}]}]])",
       R"([{"id": 7, "products": [{"name": "A", "qty": 2}, {"name": "B", "qty": 1}], "refunds": [{"items": [{"sku": "B"}]}]},
           {"id": 8, "products": [{"name": "A", "qty": 3}]}])",
       R"({"count": 2, "next": null, "meta": {"a": [1]}, "orders": [
                 {"line_items": [{"id": 91, "sku": "A", "quantity": 2}, {"id": 92, "sku": "B", "quantity": 1}], "id": 7,
                  "refunds": [{"refund_line_items": [{"quantity": 1, "line_item": {"sku": "B"}}]}]},
                 {"id": 8, "line_items": [{"id": 93, "sku": "A", "quantity": 3}], "refunds": []}], "done": true})",
       R"({"carts": [{"id": 7, "totalQuantity": 3, "products": [{"id": "A", "quantity": 2}, {"id": "B", "quantity": 1}]},
                         {"id": 8, "totalQuantity": 3, "products": [{"id": "A", "quantity": 3}]}]})",
       R"({"data": {"orders": {"edges": [
                 {"node": {"id": "7", "lineItems": {"edges": [{"node": {"variant": {"sku": "A"}, "quantity": 2}},
                                                              {"node": {"variant": {"sku": "B"}, "quantity": 1}}]}}},
                 {"node": {"id": "8", "lineItems": {"edges": [{"node": {"variant": {"sku": "A"}, "quantity": 3}}]}}}]}}})",
       R"([{"order": 7, "quantities": [2, 1], "skus": ["A", "B"]}, {"order": 8, "skus": "A", "quantities": 3}])",
       R"([{"order": 7, "quantity": 3, "item": [{"sku": "A", "quantity": 2}, {"sku": "B", "quantity": 1}]},
               {"order": 8, "quantity": 3, "item": {"sku": "A", "quantity": "3"}}])",
       R"([{"order": 7, "parcels": [{"lines": [{"sku": "A", "qty": 2}]}, {"lines": [{"sku": "B", "qty": 1}]}]},
               {"order": 8, "parcels": [{"lines": [{"sku": "A", "qty": 3}]}]}])",
       R"({"orders": [{"id": 7, "items": [{"sku": "A", "qty": 2}, {"sku": "B", "qty": 1}]}]}
              {"orders": [{"id": 8, "items": [{"sku": "A", "qty": 3}]}]})",
       R"({"order": [7, 7, 8], "sku": ["A", "B", "A"], "qty": [2, 1, 3]})"}) {
    EXPECT_EQ(orders(text), "7: A*2 B*1 | 8: A*3") << text;
    EXPECT_EQ(orders(encoded(text, "UTF-16")), "7: A*2 B*1 | 8: A*3") << text;
  }
}

TEST_F(Json, RecordsWithoutNumbersAreOrdersAndLongIdsStayWhole) {
  EXPECT_EQ(orders(R"([{"items": ["A", "B"]}, {"items": ["A"]}])"), "1: A*1 B*1 | 2: A*1");
  EXPECT_EQ(
      orders(
          R"([{"order": 123456789012345678901, "sku": "\u00e4"}, {"order": 123456789012345678902, "sku": 7}])"),
      "123456789012345678901: ä*1 | 123456789012345678902: 7*1");
}

TEST_F(Json, AnIdWithItsNameIsOneValue) {
  EXPECT_EQ(
      orders(
          R"([{"order_id": [1, "S1"], "product_id": [5, "Belt"]}, {"order_id": [1, "S1"], "product_id": [6, "Cap"]}])"),
      "1: 5*1 6*1");
}

TEST_F(Json, AListInsideALineDoesNotRepeatIt) {
  EXPECT_EQ(orders(R"([{"order": 1, "sku": "A", "events": [{"date": "2024-01-01"}, {"date": "2024-01-02"}]},
                       {"order": 2, "sku": "B", "events": []}])"),
            "1: A*1 | 2: B*1");
}

TEST_F(Json, AnotherListThatFitsIsNamedAndCanBeChosen) {
  const std::string text = R"([{"order": 1, "sent": [{"sku": "A"}], "gifts": [{"sku": "B"}]},
                               {"order": 2, "sent": [{"sku": "C"}], "gifts": []}])";
  EXPECT_THAT(load(text).report.warnings, ElementsAre(HasSubstr("and not gifts. Set orders.sheet")));
  const LoadedOrders gifts = load(text, {"orders.sheet=gifts"});
  EXPECT_EQ(spelled(gifts.book), "1: B*1");
  EXPECT_THAT(gifts.report.skipped, ElementsAre(Pair("no_sku", 1)));
  EXPECT_THAT(refusal_of_orders(text, {"orders.sheet=snet"}), HasSubstr("did you mean sent?"));
}

TEST_F(Json, IsReadPastItsStartWhereverThatEnds) {
  constexpr std::size_t kOrders = 70'000;
  for (const std::size_t shift : {0, 17, 31}) {
    std::string text = std::string(shift, ' ') + R"({"orders": [)";
    for (std::size_t order = 0; order < kOrders; ++order)
      text += fmt::format(R"({{"id": {}, "lines": [{{"sku": "Ä{}"}}, {{"sku": "B"}}], "ok": true}},)", order,
                          order % 9);
    ASSERT_GT(text.size(), limits::kJsonHeadBytes);
    const InputReport report = load(text + R"({"id": "x", "lines": [{"sku": "B", "qty": 5}]}]})").report;
    EXPECT_EQ(report.orders, kOrders + 1);
    EXPECT_EQ(report.lines, 2 * kOrders + 1);
    EXPECT_THAT(report.warnings, ElementsAre(HasSubstr("The field \"orders.lines.qty\"")));
  }
}

TEST_F(Json, FaultsAreRefusedWithTheirPlace) {
  const std::string first = R"([{"order": 1, "sku": "A", "qty": 1},)";
  EXPECT_EQ(refusal_of_orders(first + "\n{\"order\": 2, \"sku\": NaN}]").substr(0, 31),
            "o.csv:2: this is not valid JSON");
  EXPECT_THAT(refusal_of_orders(first), HasSubstr("cut short"));
  EXPECT_THAT(refusal_of_orders(first + R"({"order": 2, "sk)"), HasSubstr("cut short"));
  EXPECT_THAT(refusal_of_orders(first + R"({"order": 2, "sku": "B", "qty": 1}] oops )"),
              HasSubstr("near \"oops\""));
  EXPECT_THAT(refusal_of_orders(first + R"({"order": 2, "sku": "B", "qty": "x"}])"),
              HasSubstr("o.csv:1, record 2: the quantity \"x\""));
  EXPECT_THAT(refusal_of_orders(R"({"1": {"items": ["A"]}, "2": {"items": ["B"]}, "3": {"items": ["A"]}})"),
              HasSubstr("save the records as one list"));
  EXPECT_THAT(refusal_of_orders("[]"), HasSubstr("holds no values"));
  EXPECT_THAT(refusal_of_orders(R"([{"order": 1, "items": [["A", 2]]}, {"order": 2, "items": [["B", 1]]}])"),
              HasSubstr("found no sku column"));
  EXPECT_THAT(refusal_of_orders(std::string(1'000'000, '[')), HasSubstr("deeper than the limit of 64"));
  EXPECT_THAT(refusal_of_orders(first + R"({"sku": ")" + std::string(limits::kJsonRecordBytes, 'x') + "\"}]"),
              HasSubstr("over the limit of 16 MiB"));
}

TEST_F(Json, HeadersInBracketsAreNotTakenForIt) {
  EXPECT_EQ(orders("[Order],[SKU]\n1,A\n"), "1: A*1");
}

TEST_F(Json, ServesAsSkuTableAndAsHeadersFile) {
  write("skus.json",
        R"({"products": [{"id": 1, "variants": [{"sku": "A", "bins": 3}]}, {"id": 2, "variants": []}]})");
  write("heads.json", R"([{"order": 1, "created_at": "2024-05-06 07:08", "tags": ["a", "b"]}])");
  const OrderBook book =
      load("order,sku\n1,A\n", {"skus.file=skus.json", "orders.headers_file=heads.json"}).book;
  EXPECT_EQ(book.catalogue[SkuId(0)].bins, 3);
  EXPECT_THAT(times_of(book), ElementsAre("2024-05-06 07:08:00"));
}

}  // namespace
}  // namespace fishbone
