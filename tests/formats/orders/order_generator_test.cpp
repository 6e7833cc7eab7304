#include <algorithm>
#include <set>

#include "tests/formats/scratch.hpp"

namespace fishbone {
namespace {

std::vector<double> falling_shares(const OrderBook& book) {
  std::vector<double> shares(book.catalogue.size());
  for (const Order& order : book.orders) {
    for (const OrderLine& line : order.lines)
      shares[line.sku.index()] += 1.0 / static_cast<double>(book.orders.size());
  }
  std::ranges::sort(shares, std::greater());
  return shares;
}

TEST(GeneratedOrders, HaveDistinctSortedLinesOfEverySizeAndQuantityAskedFor) {
  const OrderBook book =
      generate_orders({.count = 500, .skus = 6, .lines = {2, 9}, .zipf = 5, .quantity = {2, 3}}, 1);
  std::set<std::size_t> sizes;
  std::set<double> quantities;
  for (const Order& order : book.orders) {
    sizes.insert(order.lines.size());
    for (const OrderLine& line : order.lines) quantities.insert(line.quantity);
    EXPECT_EQ(std::ranges::adjacent_find(order.lines, std::greater_equal(), &OrderLine::sku),
              order.lines.end());
  }
  EXPECT_THAT(sizes, ElementsAre(2, 3, 4, 5, 6));
  EXPECT_THAT(quantities, ElementsAre(2, 3));
}

TEST(GeneratedOrders, KeepAllSkusInASortedCatalogue) {
  const Catalogue catalogue = generate_orders({.count = 1, .skus = 120}, 1).catalogue;
  EXPECT_EQ(catalogue.size(), 120);
  EXPECT_TRUE(std::ranges::is_sorted(catalogue, {}, &Sku::code));
}

TEST(GeneratedOrders, FollowTheSeedAndExtendWithTheCount) {
  const std::string few = spelled(generate_orders({.count = 5}, 7));
  EXPECT_TRUE(spelled(generate_orders({.count = 9}, 7)).starts_with(few));
  EXPECT_NE(spelled(generate_orders({.count = 5}, 8)), few);
}

TEST(GeneratedOrders, HaveUniformOrZipfShares) {
  for (const double share :
       falling_shares(generate_orders({.count = 20'000, .skus = 10, .lines = {3, 3}}, 1))) {
    EXPECT_NEAR(share, 0.3, 0.013);
  }
  const auto shares =
      falling_shares(generate_orders({.count = 20'000, .skus = 3, .lines = {1, 1}, .zipf = 1}, 1));
  for (std::size_t rank = 1; rank <= 3; ++rank) EXPECT_NEAR(shares[rank - 1], 6.0 / 11 / rank, 0.013);
}

TEST(GeneratedOrders, StayInAFamilyAsOftenAsTheAffinitySays) {
  const OrderBook book =
      generate_orders({.count = 20'000, .skus = 20, .lines = {2, 2}, .affinity = 0.6, .family_size = 2}, 1);
  std::map<std::pair<SkuId, SkuId>, int> pairs;
  for (const Order& order : book.orders) ++pairs[{order.lines[0].sku, order.lines[1].sku}];
  int families = 0;
  double in_family = 0;
  for (const auto& [pair, count] : pairs) {
    families += count > 500 ? 1 : 0;
    in_family += count > 500 ? count / 20'000.0 : 0;
  }
  EXPECT_EQ(families, 10);
  EXPECT_NEAR(in_family, 0.6 + 0.4 / 19, 0.013);
}

TEST(GeneratedOrders, ThatCannotExistAreRefused) {
  EXPECT_THROW(generate_orders({.skus = 3, .lines = {4, 5}}, 1), SettingError);
  EXPECT_THROW(generate_orders({.count = 40'000'000}, 1), SettingError);
}

}  // namespace
}  // namespace fishbone
