#include "optimizer/paper/apriori.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <map>

#include "tests/optimizer/site.hpp"

namespace fishbone {
namespace {

/// By itemset, as a bit a SKU.
using Supports = std::map<unsigned, int>;

Site small_baskets(std::uint64_t seed) {
  Random random(seed, "baskets");
  Site site(9, 8);
  site.add_random_orders(150, 9, random);
  return site;
}

Supports count_every_subset(const Site& site, int min_support, int max_size) {
  Supports supports;
  for (const Order& order : site.orders) {
    unsigned all = 0;
    for (const OrderLine& line : order.lines) all |= 1U << line.sku.index();
    for (unsigned subset = all; subset != 0; subset = (subset - 1) & all) ++supports[subset];
  }
  std::erase_if(supports, [&](const auto& entry) {
    return entry.second < min_support || std::popcount(entry.first) < 2 ||
           std::popcount(entry.first) > max_size;
  });
  return supports;
}

Supports mined(const Site& site, const AprioriLimits& limits) {
  const Itemsets found = apriori(make_waves(site.orders, site.catalogue.size(), 1), limits);
  Supports supports;
  for (const ItemsetId id : found.support.ids()) {
    unsigned set = 0;
    for (const SkuId sku : found.skus[id]) set |= 1U << sku.index();
    EXPECT_TRUE(supports.emplace(set, found.support[id]).second);
  }
  return supports;
}

TEST(Apriori, FindsWhatCountingEverySubsetFinds) {
  for (int seed = 0; seed < 20; ++seed) {
    const Site site = small_baskets(seed);
    const int min_support = 1 + seed % 5;
    const int max_size = 2 + seed % 7;
    const Supports truth = count_every_subset(site, min_support, max_size);
    ASSERT_FALSE(truth.empty());
    EXPECT_EQ(mined(site, {min_support, static_cast<std::size_t>(max_size)}), truth) << seed;
  }
}

TEST(Apriori, UnderItsLimitsKeepsTheStrongestItemsetsOfEachSize) {
  const Site site = small_baskets(1);
  const Supports found = mined(site, {.max_pairs = 12, .max_joined = 8});
  std::map<int, int> weakest;
  for (const auto& [set, support] : found) {
    int& least = weakest.try_emplace(std::popcount(set), support).first->second;
    least = std::min(least, support);
  }
  ASSERT_TRUE(weakest.contains(3));
  Supports truth = count_every_subset(site, 2, 8);
  std::erase_if(truth, [&](const auto& entry) {
    const auto least = weakest.find(std::popcount(entry.first));
    return least == weakest.end() || entry.second < least->second;
  });
  EXPECT_EQ(found, truth);
  EXPECT_LE(std::erase_if(truth, [](const auto& entry) { return std::popcount(entry.first) == 2; }), 12U);
}

}  // namespace
}  // namespace fishbone
