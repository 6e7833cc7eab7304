#pragma once

#include <algorithm>
#include <tuple>

#include "sim/control/policies.hpp"

namespace fishbone {

/// Chooses the rack that serves the most waiting lines, which keeps the number of racks needed small. Ties go
/// to the rack that serves the oldest order.
class MostLines final : public RackPolicy {
 public:
  std::size_t choose(std::span<const RackOption> racks) override {
    const auto rank = [](const RackOption& rack) { return std::tuple(-rack.lines, rack.oldest, rack.trip); };
    return std::ranges::min_element(racks, {}, rank) - racks.begin();
  }
};

}  // namespace fishbone
