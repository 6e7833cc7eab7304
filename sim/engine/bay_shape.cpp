#include "sim/engine/bay_shape.hpp"

#include <algorithm>
#include <utility>

#include "sim/traffic/kinematics.hpp"

namespace fishbone {

bool is_corner(const Floor& floor, const Station& station, std::size_t place) {
  if (place == 0 || place + 1 == station.bay.size()) return false;
  const double across =
      straight_metres(floor.nodes[station.bay[place - 1]].at, floor.nodes[station.bay[place + 1]].at);
  return place == station.short_cut || across < 1.9 * floor.pitch_m;
}

Seconds least_headway(const Floor& floor, const Station& station, std::size_t entry,
                      const FleetSettings& loaded) {
  std::size_t longest = 0;
  for (std::size_t start = entry, place = entry + 1; place < station.pick_place; ++place) {
    if (is_corner(floor, station, place)) longest = std::max(longest, place - std::exchange(start, place));
  }
  if (longest == 0) return {};
  // The first rack turns into a straight, drives it, turns again and clears the corner. At the entry it may
  // also have to turn half a circle more than the next.
  return Seconds(loaded.turn_s) +
         SpeedProfile(floor.pitch_m * static_cast<double>(longest), loaded).duration() +
         SpeedProfile(floor.pitch_m, loaded).duration();
}

}  // namespace fishbone
