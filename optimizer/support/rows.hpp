#pragma once

#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include "sim/warehouse/ids.hpp"

namespace fishbone {

/// A list of values for each id, all in one array.
template <class Key, class Value>
class Rows {
 public:
  std::size_t size() const { return starts_.size() - 1; }
  std::size_t value_count() const { return values_.size(); }
  IdRange<Key> ids() const { return IdRange<Key>(size()); }

  std::span<const Value> operator[](Key key) const {
    return {values_.data() + starts_[key.index()], values_.data() + starts_[key.index() + 1]};
  }
  std::span<Value> operator[](Key key) {
    return {values_.data() + starts_[key.index()], values_.data() + starts_[key.index() + 1]};
  }

  Key add(std::span<const Value> row) {
    values_.insert(values_.end(), row.begin(), row.end());
    starts_.push_back(values_.size());
    return Key(size() - 1);
  }

  /// Returns, for each of `count` values, the keys whose rows hold it, in rising order. Every value's index
  /// must be below `count`.
  Rows<Value, Key> transposed(std::size_t count) const {
    Rows<Value, Key> result;
    result.starts_.assign(count + 1, 0);
    for (const Value value : values_) ++result.starts_[value.index() + 1];
    std::partial_sum(result.starts_.begin(), result.starts_.end(), result.starts_.begin());
    result.values_.resize(values_.size());
    std::vector<std::size_t> next = result.starts_;
    for (const Key key : ids()) {
      for (const Value value : (*this)[key]) result.values_[next[value.index()]++] = key;
    }
    return result;
  }

 private:
  template <class, class>
  friend class Rows;

  std::vector<std::size_t> starts_{0};
  std::vector<Value> values_;
};

}  // namespace fishbone
