#pragma once

#include "sim/control/policies.hpp"

namespace fishbone {

/// The AGV that has waited longest, which spreads the work evenly.
class LongestIdle final : public AgvPolicy {
 public:
  std::size_t choose(std::span<const IdleAgv> /*idle*/, Point /*target*/) override { return 0; }
};

}  // namespace fishbone
