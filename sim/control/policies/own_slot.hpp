#pragma once

#include "sim/control/policies.hpp"

namespace fishbone {

/// A rack goes back where it came from, so the slotting stays as it was planned.
class OwnSlot final : public ReturnPolicy {
 public:
  SlotId choose(SlotId held, std::span<const SlotId> /*nearest_first*/,
                const std::function<bool(SlotId)>& /*is_free*/) override {
    return held;
  }
};

}  // namespace fishbone
