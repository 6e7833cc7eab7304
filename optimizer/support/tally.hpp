#pragma once

#include <cstddef>
#include <vector>

#include "sim/warehouse/ids.hpp"

namespace fishbone {

/// Sums positive amounts by id. Clearing it costs only as much as was added.
template <class Key, class Amount>
class Tally {
 public:
  explicit Tally(std::size_t count) : sums_(count) {}

  void add(Key key, Amount amount) {
    if (sums_[key] == Amount{}) keys_.push_back(key);
    sums_[key] += amount;
  }
  Amount operator[](Key key) const { return sums_[key]; }
  /// Returns the ids that were added to, in the order of their first amount.
  const std::vector<Key>& keys() const { return keys_; }

  void clear() {
    for (const Key key : keys_) sums_[key] = Amount{};
    keys_.clear();
  }

 private:
  IdVector<Key, Amount> sums_;
  std::vector<Key> keys_;
};

}  // namespace fishbone
