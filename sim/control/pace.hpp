#pragma once

#include "sim/warehouse/units.hpp"

namespace fishbone {

/// The mean times and speeds that planned control expects. It never sees the times that are drawn.
struct Pace {
  Seconds line{};
  Seconds unit{};
  /// A picker loses this long for each rack, to turning to it and to waiting for it to move up.
  Seconds presentation{};
  /// Refilling takes this long for each SKU.
  Seconds refill{};
  Seconds lift{};
  /// Stopping, turning and starting again takes this much longer than driving straight on.
  Seconds halt{};
  double empty_mps = 1;
  double loaded_mps = 1;

  Seconds pick(double quantity) const { return line + unit * quantity; }
  /// Returns how long an AGV needs for a trip to one station with this loaded way, without the stop itself.
  Seconds trip(Distance way) const { return carry(way) + kHaltsATrip * halt + 2 * lift; }
  /// Returns how much longer a trip takes for a further stop that lengthens its way by this much.
  Seconds detour(Distance way) const { return carry(way) + kHaltsAStop * halt; }
  Seconds carry(Distance way) const { return Seconds(way.metres() / loaded_mps); }

  /// An AGV halts about this often on the generated floors. Decisions need no more than the rough size.
  static constexpr int kHaltsATrip = 14;
  static constexpr int kHaltsAStop = 6;
};

}  // namespace fishbone
