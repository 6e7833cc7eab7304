#include "tools/experiment/replay/order_source.hpp"

#include <gtest/gtest.h>
#include <map>

namespace fishbone {
namespace {

/// Order k is named k, and has the one SKU k.
OrderBook numbered_orders(std::size_t count) {
  OrderBook book{.history_count = count};
  for (std::size_t k = 0; k < count; ++k)
    book.orders.push_back({std::to_string(k), Seconds(k), {{SkuId(k)}}});
  return book;
}

TEST(OrderSource, ALongRunUsesAllOrdersAlikeAndKeepsRepeatsApart) {
  const OrderBook book = numbered_orders(333);
  const std::vector<Order> orders = OrderSource(book, 1).long_run(0, 33'300);
  std::map<SkuId, std::vector<std::size_t>> places;
  for (std::size_t place = 0; place < orders.size(); ++place)
    places[orders[place].lines.at(0).sku].push_back(place);
  EXPECT_EQ(places.size(), 333U);
  for (const auto& [sku, at] : places) {
    EXPECT_NEAR(static_cast<double>(at.size()), 100, 5);
    for (std::size_t i = 1; i < at.size(); ++i) ASSERT_GT(at[i] - at[i - 1], 250U);
  }
}

TEST(OrderSource, AResampledOrderIsWhole) {
  const OrderBook book = numbered_orders(100);
  const OrderSource source(book, 1);
  for (const std::vector<Order>& orders :
       {source.long_run(0, 300), source.days(0, 300), source.other_list(0)}) {
    ASSERT_GE(orders.size(), 100U);
    for (const Order& order : orders) ASSERT_EQ(order.name, std::to_string(order.lines.at(0).sku.index()));
  }
}

TEST(OrderSource, AnotherListKeepsTheTimesAndLeavesOutAboutAThirdOfTheOrders) {
  const OrderBook book = numbered_orders(400);
  double distinct = 0;
  for (std::uint64_t stream = 0; stream < 50; ++stream) {
    std::map<SkuId, int> seen;
    const std::vector<Order> orders = OrderSource(book, 1).other_list(stream);
    for (const Order& order : orders) ++seen[order.lines.at(0).sku];
    distinct += static_cast<double>(seen.size()) / 50;
    EXPECT_TRUE(std::ranges::equal(orders, book.orders, {}, &Order::time, &Order::time));
  }
  EXPECT_NEAR(distinct / 400, 1 - std::pow(0.95, 20), 0.03);
}

TEST(OrderSource, FurtherOrdersKeepTheirFavouriteWhenASkuTableHasMovedTheIds) {
  const GeneratorSettings settings{.count = 200, .skus = 50, .lines = {1, 1}, .zipf = 3};
  OrderBook book = generate_orders(settings, 1);
  const auto favourite = [&](std::span<const Order> orders) {
    std::map<std::string, int> counts;
    for (const Order& order : orders) ++counts[book.catalogue[order.lines[0].sku].code];
    return std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
  };
  const std::string before = favourite(book.orders);
  book.catalogue.insert(book.catalogue.begin(), {"AAA"});
  EXPECT_EQ(favourite(OrderSource(book, 1, settings).long_run(0, 200)), before);
}

}  // namespace
}  // namespace fishbone
