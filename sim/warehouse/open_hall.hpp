#pragma once

#include <cstdint>
#include <vector>

#include "sim/warehouse/shortest_paths.hpp"

namespace fishbone {

/// Gives an empty AGV's shortest way between two slots of a floor with an open hall, without a table of all
/// pairs. Such a way is the rectilinear one, or else it is rectilinear up to a gate: a point of the hall's
/// lattice from which a slanted lane can be taken. So the ways from the gates are all that must be kept.
class OpenHall {
 public:
  /// `floor` must have an open hall. `paths` are those of empty AGVs, from a node.
  OpenHall(const Floor& floor, const ShortestPaths& paths);

  Distance between(SlotId from, SlotId to) const;

 private:
  /// A point of the lattice, in pitches.
  struct Place {
    std::int16_t x = 0;
    std::int16_t y = 0;
  };
  struct ShortCut {
    Place gate;
    std::uint32_t micrometres = 0;
  };

  std::int64_t rectilinear(Place from, Place to) const;
  void add_short_cut(SlotId to, ShortCut way);

  std::int64_t pitch_micrometres_;
  IdVector<SlotId, Place> places_;
  /// These lead to each slot.
  IdVector<SlotId, std::vector<ShortCut>> short_cuts_;
};

/// Returns a way between two slots as it is kept in tables. Throws SettingError if it is too long for that.
std::uint32_t tabulated_micrometres(Distance way);

}  // namespace fishbone
