#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "optimizer/settings.hpp"
#include "sim/warehouse/distances.hpp"
#include "sim/warehouse/orders.hpp"
#include "sim/warehouse/slotting.hpp"

namespace fishbone {

/// Rack moves L and the three parts of the distance D.
struct Objective {
  std::size_t orders = 0;
  std::int64_t rack_moves = 0;
  Distance slot_to_line;
  Distance on_line;
  Distance empty;

  Distance distance() const { return slot_to_line + on_line + empty; }
  /// Returns the figure that `goal` minimizes, in rack moves or else in micrometres.
  std::int64_t value(Goal goal) const { return goal == Goal::kMoves ? rack_moves : distance().micrometres(); }

  Objective& operator+=(const Objective& other);
  Objective& operator-=(const Objective& other);
  bool operator==(const Objective&) const = default;
};

/// Returns the objective of serving `orders` in waves of `wave_size`. With Q stations, order k of the span is
/// served at station k mod Q.
Objective evaluate(const Slotting& slotting, const Catalogue& catalogue, std::span<const Order> orders,
                   const Distances& distances, int wave_size);

}  // namespace fishbone
