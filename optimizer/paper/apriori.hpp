#pragma once

#include <cstddef>
#include <vector>

#include "optimizer/objective/waves.hpp"

namespace fishbone {

using ItemsetId = Id<struct ItemsetTag>;

/// Sets of two or more SKUs, each sorted, with the number of waves that hold the whole set.
struct Itemsets {
  Rows<ItemsetId, SkuId> skus;
  IdVector<ItemsetId, int> support;
};

struct AprioriLimits {
  int min_support = 2;
  std::size_t max_size = 8;
  std::size_t max_pairs = 4'000'000;
  /// At most this many itemsets of one size are joined into candidates of the next size.
  std::size_t max_joined = 2'000;
};

/// Returns the frequent itemsets, by size and then in lexical order. Where a limit binds, the least support
/// rises for that size and all larger ones, so each size is complete above its own threshold.
Itemsets apriori(const Waves& waves, const AprioriLimits& limits);

}  // namespace fishbone
