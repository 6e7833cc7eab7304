#pragma once

#include <algorithm>
#include <tuple>

#include "sim/control/policies.hpp"

namespace fishbone {

/// A rack for the oldest open order, which shortens cycle times at the cost of more trips.
class OldestOrder final : public RackPolicy {
 public:
  std::size_t choose(std::span<const RackOption> racks) override {
    const auto rank = [](const RackOption& rack) { return std::tuple(rack.oldest, -rack.lines, rack.trip); };
    return std::ranges::min_element(racks, {}, rank) - racks.begin();
  }
};

}  // namespace fishbone
