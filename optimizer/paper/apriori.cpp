#include "optimizer/paper/apriori.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace fishbone {
namespace {

/// The least threshold, from `least` up, that at most `limit` of `supports` reach.
int threshold_for(std::vector<int> supports, std::size_t limit, int least) {
  if (supports.size() <= limit) return least;
  std::ranges::nth_element(supports, supports.begin() + limit, std::greater{});
  return std::max(least, supports[limit] + 1);
}

/// Pairs are counted straight from the waves: nearly all of the candidates would be empty.
/// Returns the support from which they are complete.
int add_frequent_pairs(const Waves& waves, const AprioriLimits& limits, Itemsets& found) {
  struct Pair {
    SkuId skus[2];
    int support;
  };
  std::vector<Pair> pairs;
  int threshold = limits.min_support;
  const auto prune = [&] {
    std::vector<int> supports(pairs.size());
    std::ranges::transform(pairs, supports.begin(), &Pair::support);
    threshold = threshold_for(std::move(supports), limits.max_pairs, threshold);
    std::erase_if(pairs, [&](const Pair& pair) { return pair.support < threshold; });
  };
  Tally<SkuId, int> partners(waves.of_sku.size());
  for (const SkuId sku : waves.of_sku.ids()) {
    waves.count_partners(sku, partners);
    const std::size_t first = pairs.size();
    for (const SkuId other : partners.keys()) {
      if (other > sku && partners[other] >= threshold) pairs.push_back({{sku, other}, partners[other]});
    }
    std::sort(pairs.begin() + first, pairs.end(),
              [](const Pair& a, const Pair& b) { return a.skus[1] < b.skus[1]; });
    if (pairs.size() > 2 * limits.max_pairs) prune();
  }
  prune();
  for (const Pair& pair : pairs) {
    found.skus.add(pair.skus);
    found.support.push_back(pair.support);
  }
  return threshold;
}

/// A bit a wave for each SKU. Words without a set bit are left out, so memory follows the order lines.
class WaveBits {
 public:
  explicit WaveBits(const Waves& waves) {
    std::vector<Word> row;
    for (const SkuId sku : waves.of_sku.ids()) {
      row.clear();
      for (const WaveId wave : waves.of_sku[sku]) {
        if (row.empty() || row.back().index != wave.index() / 64) row.push_back({wave.index() / 64, 0});
        row.back().bits |= std::uint64_t{1} << (wave.index() % 64);
      }
      words_.add(row);
    }
  }

  struct Word {
    std::size_t index;
    std::uint64_t bits;
  };

  std::vector<Word> of_all(std::span<const SkuId> skus) const {
    std::vector<Word> common(words_[skus.front()].begin(), words_[skus.front()].end());
    for (const SkuId sku : skus.subspan(1)) common = narrowed(common, sku);
    return common;
  }

  int count_with(const std::vector<Word>& common, SkuId sku) const {
    int count = 0;
    for (const Word& word : narrowed(common, sku)) count += std::popcount(word.bits);
    return count;
  }

 private:
  std::vector<Word> narrowed(const std::vector<Word>& common, SkuId sku) const {
    std::vector<Word> result;
    result.reserve(common.size());
    const std::span<const Word> own = words_[sku];
    auto at = own.begin();
    for (const Word& word : common) {
      while (at != own.end() && at->index < word.index) ++at;
      if (at == own.end()) break;
      if (at->index == word.index && (at->bits & word.bits) != 0) {
        result.push_back({word.index, at->bits & word.bits});
      }
    }
    return result;
  }

  Rows<SkuId, Word> words_;
};

/// Frequent itemsets of one size, in lexical order.
using Level = std::vector<std::vector<SkuId>>;

bool subsets_are_frequent(const std::vector<SkuId>& candidate, const Level& level) {
  // The subsets without one of the last two SKUs are the ones that were joined.
  for (std::size_t left_out = 0; left_out + 2 < candidate.size(); ++left_out) {
    std::vector<SkuId> subset = candidate;
    subset.erase(subset.begin() + left_out);
    if (!std::ranges::binary_search(level, subset)) return false;
  }
  return true;
}

void add_next_level(const Level& level, const WaveBits& bits, int threshold, Itemsets& found) {
  for (auto first = level.begin(); first != level.end(); ++first) {
    const auto common = bits.of_all(*first);
    for (auto second = first + 1;
         second != level.end() && std::equal(first->begin(), first->end() - 1, second->begin()); ++second) {
      std::vector<SkuId> candidate = *first;
      candidate.push_back(second->back());
      if (!subsets_are_frequent(candidate, level)) continue;
      if (const int support = bits.count_with(common, candidate.back()); support >= threshold) {
        found.skus.add(candidate);
        found.support.push_back(support);
      }
    }
  }
}

}  // namespace

Itemsets apriori(const Waves& waves, const AprioriLimits& limits) {
  Itemsets found;
  if (limits.max_size < 2) return found;
  int threshold = add_frequent_pairs(waves, limits, found);
  const WaveBits bits(waves);
  for (std::size_t size = 2, first = 0; size < limits.max_size && first < found.support.size(); ++size) {
    threshold =
        threshold_for({found.support.begin() + first, found.support.end()}, limits.max_joined, threshold);
    Level level;
    for (; first < found.support.size(); ++first) {
      const std::span<const SkuId> skus = found.skus[ItemsetId(first)];
      if (found.support[ItemsetId(first)] >= threshold) level.emplace_back(skus.begin(), skus.end());
    }
    add_next_level(level, bits, threshold, found);
  }
  return found;
}

}  // namespace fishbone
