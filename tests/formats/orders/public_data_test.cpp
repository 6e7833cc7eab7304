#include "tests/formats/scratch.hpp"

namespace fishbone {
namespace {

/// The figures are those that come with the data.
class PublicData : public WithFiles {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(data_)) GTEST_SKIP() << data_ << " is absent";
  }

  InputReport read(const std::string& pattern, const std::vector<std::string>& overrides = {}) const {
    return load_orders(parse_scenario("orders: {file: '" + pattern + "'}", data_ / "s.yaml", overrides))
        .report;
  }

  const std::filesystem::path data_ = FISHBONE_SOURCE_DIR "/../shared/data";
};

TEST_F(PublicData, OnlineRetailNeedsNoColumns) {
  InputReport report = read("online-retail/*.csv", {"orders.sku_case=fold", "orders.exclude_skus=^[^0-9]"});
  EXPECT_THAT((std::vector{report.rows, report.orders, report.skus, report.lines, report.history_orders}),
              ElementsAre(541'909, 20'538, 3'808, 518'383, 14'376));
  EXPECT_EQ(report.skipped["quantity_zero_or_less"], 10'624);
  EXPECT_EQ(report.skipped["excluded_sku"], 2'399);
}

TEST_F(PublicData, WarehouseLinesNeedNoColumns) {
  const InputReport report = read("df_lines.csv");
  EXPECT_THAT((std::vector{report.rows, report.orders, report.skus}), ElementsAre(5'000, 3'584, 1'050));
  EXPECT_THAT(describe(report), HasSubstr("month first"));
}

TEST_F(PublicData, GroceriesAreSeenToBeBaskets) {
  const InputReport report = read("groceries.csv");
  EXPECT_THAT((std::vector{report.orders, report.skus}), ElementsAre(9'835, 169));
}

}  // namespace
}  // namespace fishbone
