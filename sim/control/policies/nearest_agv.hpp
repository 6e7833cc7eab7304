#pragma once

#include <algorithm>

#include "sim/control/policies.hpp"

namespace fishbone {

/// The idle AGV nearest to the rack, measured along the lattice.
class NearestAgv final : public AgvPolicy {
 public:
  std::size_t choose(std::span<const IdleAgv> idle, Point target) override {
    const auto metres = [&](const IdleAgv& agv) { return rectilinear_metres(agv.at, target); };
    return std::ranges::min_element(idle, {}, metres) - idle.begin();
  }
};

}  // namespace fishbone
