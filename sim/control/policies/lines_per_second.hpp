#pragma once

#include <algorithm>

#include "sim/control/policies.hpp"
#include "sim/warehouse/policy_weights.hpp"

namespace fishbone {

/// Chooses the rack that serves the most waiting lines for each second that it takes an AGV. Ties go to the
/// rack that serves the oldest order.
class LinesPerSecond final : public RackPolicy {
 public:
  std::size_t choose(std::span<const RackOption> racks) override {
    using namespace policy_weights::lines_per_second;
    // An order on a far rack must not wait for ever.
    if (++choices_ % kChoicesForOneOldest == 0)
      return std::ranges::min_element(racks, {}, &RackOption::oldest) - racks.begin();
    const auto rank = [](const RackOption& rack) {
      const Seconds cost = rack.own_trip + kFetching * rack.fetching;
      return std::pair(cost / rack.lines_served, rack.oldest);
    };
    return std::ranges::min_element(racks, {}, rank) - racks.begin();
  }

 private:
  std::size_t choices_ = 0;
};

}  // namespace fishbone
