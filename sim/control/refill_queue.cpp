#include "sim/control/refill_queue.hpp"

#include <algorithm>

namespace fishbone {

RefillQueue::RefillQueue(const Slotting& slotting, Stock& stock, const WaitingLines& waiting)
    : slotting_(slotting), stock_(stock), waiting_(waiting), is_queued_(slotting.racks.size()) {}

void RefillQueue::consider(RackId rack) {
  if (!stock_.is_finite() || is_queued_[rack]) return;
  for (const SkuId sku : slotting_.racks[rack].bins) {
    for (const StationJob& line : waiting_.of(sku)) {
      const auto will_serve = [&](RackId other) {
        return stock_.portion(other, sku, line.quantity) > 0 || stock_.is_short(other, sku);
      };
      if (sku.index() >= last_to_serve_.size()) last_to_serve_.resize(sku.index() + 1);
      if (last_to_serve_[sku].valid() && will_serve(last_to_serve_[sku])) continue;
      const auto& racks = waiting_.racks_with(sku);
      if (const auto found = std::ranges::find_if(racks, will_serve); found != racks.end()) {
        last_to_serve_[sku] = *found;
      } else {
        stock_.mark_short(rack, sku);
      }
    }
  }
  if (!stock_.next_to_refill(rack).valid()) return;
  is_queued_[rack] = true;
  racks_.push_back(rack);
}

RackId RefillQueue::take_next() {
  const RackId rack = racks_.front();
  racks_.pop_front();
  is_queued_[rack] = false;
  return rack;
}

}  // namespace fishbone
