#pragma once

#include <algorithm>

#include "sim/warehouse/ids.hpp"
#include "sim/warehouse/units.hpp"

namespace fishbone::forecasting {

/// Sums work by station or by rack, where each block of visits counts `memory` times as much as the next.
template <class Key>
class RecentWork {
 public:
  RecentWork(std::size_t count, double memory) : sums_(count), memory_(memory) {}

  void add(Key key, Seconds work) {
    total_ += weight_ * work;
    most_ = std::max(most_, sums_[key] += weight_ * work);
  }
  void count_visit() { visits_ += weight_; }
  /// Later work weighs more, which saves going through all the sums each time.
  void end_block() {
    constexpr double kLargest = 1e200;
    weight_ /= memory_;
    if (weight_ < kLargest) return;
    for (Seconds& sum : sums_) sum /= weight_;
    total_ /= weight_;
    most_ /= weight_;
    visits_ /= weight_;
    weight_ = 1;
  }

  double share_of(Key key) const {
    return total_ > Seconds{} ? sums_[key] / total_ : 1 / static_cast<double>(sums_.size());
  }
  /// Returns the work of the busiest, for each visit at the site.
  Seconds most_a_visit() const { return most_ / visits_; }

 private:
  IdVector<Key, Seconds> sums_;
  double memory_;
  double weight_ = 1;
  Seconds total_{};
  Seconds most_{};
  double visits_ = 0;
};

}  // namespace fishbone::forecasting
