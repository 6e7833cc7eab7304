#include "optimizer/objective/objective.hpp"

#include "optimizer/objective/wave_router.hpp"

namespace fishbone {

Objective& Objective::operator+=(const Objective& other) {
  orders += other.orders;
  rack_moves += other.rack_moves;
  slot_to_line += other.slot_to_line;
  on_line += other.on_line;
  empty += other.empty;
  return *this;
}

Objective& Objective::operator-=(const Objective& other) {
  orders -= other.orders;
  rack_moves -= other.rack_moves;
  slot_to_line -= other.slot_to_line;
  on_line -= other.on_line;
  empty -= other.empty;
  return *this;
}

Objective evaluate(const Slotting& slotting, const Catalogue& catalogue, std::span<const Order> orders,
                   const Distances& distances, int wave_size) {
  WaveRouter router(slotting, catalogue.size(), orders, distances, wave_size);
  Objective total{.orders = orders.size()};
  for (const WaveId wave : IdRange<WaveId>(wave_count(orders, wave_size))) {
    total += router.drive(router.visits(wave));
  }
  return total;
}

}  // namespace fishbone
