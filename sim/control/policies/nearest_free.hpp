#pragma once

#include <algorithm>

#include "sim/control/policies.hpp"

namespace fishbone {

/// A rack takes the free slot nearest to its last station, so the racks' places drift.
class NearestFree final : public ReturnPolicy {
 public:
  SlotId choose(SlotId /*held*/, std::span<const SlotId> nearest_first,
                const std::function<bool(SlotId)>& is_free) override {
    return *std::ranges::find_if(nearest_first, std::cref(is_free));
  }
};

}  // namespace fishbone
