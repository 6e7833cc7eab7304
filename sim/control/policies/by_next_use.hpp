#pragma once

#include <algorithm>
#include <iterator>
#include <optional>

#include "sim/control/policies.hpp"

namespace fishbone {

/// A rack that will soon be wanted again takes a near slot, and one that will not leaves those to others.
class ByNextUse final : public ReturnPolicy {
 public:
  SlotId choose_for(const RackReturn& rack) override {
    if (!storage_) storage_.emplace(site().distances(), site().slotting());
    free_.clear();
    std::ranges::copy_if(rack.nearest_first, std::back_inserter(free_), std::cref(rack.is_free));
    return storage_->put_away(rack.rack, rack.last_station, rack.demand ? rack.demand() : RackDemand{},
                              free_);
  }

 private:
  std::optional<DurationOfStay> storage_;
  // Scratch space.
  std::vector<SlotId> free_;
};

}  // namespace fishbone
