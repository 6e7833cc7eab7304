#pragma once

#include <deque>

#include "sim/control/waiting_lines.hpp"

namespace fishbone {

/// The standing racks that are to be refilled, in turn. They serve no line until they have been.
class RefillQueue {
 public:
  /// `waiting` must outlive this object.
  RefillQueue(const Slotting& slotting, Stock& stock, const WaitingLines& waiting);

  /// Queues a standing rack if it is low, or too short for a waiting line that no other rack can serve.
  void consider(RackId rack);
  bool holds(RackId rack) const { return is_queued_[rack]; }
  bool empty() const { return racks_.empty(); }
  RackId take_next();

 private:
  const Slotting& slotting_;
  Stock& stock_;
  const WaitingLines& waiting_;
  std::deque<RackId> racks_;
  IdVector<RackId, bool> is_queued_;
  /// A SKU may lie on thousands of racks, so the one that could serve its last line is asked first.
  IdVector<SkuId, RackId> last_to_serve_;
};

}  // namespace fishbone
