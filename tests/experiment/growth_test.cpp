#include "tools/experiment/points/growth.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>

#include "sim/warehouse/random.hpp"

namespace fishbone {
namespace {

/// Two days of 300 orders, from 8:00 to 13:00. Each day has 200 SKUs of its own.
std::vector<Order> two_days_of_orders() {
  Random random(1, "test");
  std::vector<Order> orders;
  for (std::size_t number = 0; number < 600; ++number) {
    const std::size_t day = number / 300;
    std::set<std::size_t> skus;
    while (skus.size() < 2 + number % 4) skus.insert(200 * day + random.below(200));
    Order& order = orders.emplace_back(Order{std::to_string(number)});
    for (const std::size_t sku : skus) order.lines.push_back({SkuId(sku), 1});
    order.time = kDay * day + Hours(8) + Seconds(60) * (number % 300);
  }
  return orders;
}

TEST(Growth, KeepsTheHoursTheSizesAndTheDaysSkusAndMakesNoTwins) {
  const std::vector<Order> orders = two_days_of_orders();
  const GrownOrders grown = grow_orders(orders, 300, 1.5);
  ASSERT_EQ(grown.orders.size(), 900);
  EXPECT_EQ(grown.history_count, 450);
  EXPECT_TRUE(std::ranges::is_sorted(grown.orders, {}, &Order::time));
  EXPECT_NEAR(count_lines(grown.orders), 1.5 * count_lines(orders), 0.02 * count_lines(grown.orders));
  std::map<int, int> by_hour;
  std::set<std::set<SkuId>> baskets;
  std::set<std::string> names;
  for (const Order& order : grown.orders) {
    const int hour = static_cast<int>(Hours(order.time.value()).count());
    ++by_hour[hour];
    std::set<SkuId> basket;
    for (const OrderLine& line : order.lines) {
      EXPECT_EQ(line.sku.index() / 200, hour / 24);
      basket.insert(line.sku);
    }
    EXPECT_EQ(basket.size(), order.lines.size());
    baskets.insert(basket);
    names.insert(order.name);
  }
  EXPECT_EQ(baskets.size(), 900);
  EXPECT_EQ(names.size(), 900);
  EXPECT_EQ(by_hour.size(), 10);
  for (const auto& [hour, count] : by_hour) EXPECT_NEAR(count, 90, 3) << hour;
}

TEST(Growth, BelowOneLeavesOutOrdersOfEveryDay) {
  const GrownOrders grown = grow_orders(two_days_of_orders(), 300, 0.25);
  EXPECT_EQ(grown.orders.size(), 150);
  EXPECT_EQ(grown.history_count, 75);
}

}  // namespace
}  // namespace fishbone
