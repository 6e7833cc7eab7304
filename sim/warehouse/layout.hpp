#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "sim/warehouse/floor.hpp"

namespace fishbone {

enum class LayoutType { kFishbone, kTraditional, kMap };

struct LayoutSettings {
  LayoutType type = LayoutType::kFishbone;
  /// A map brings its own stations and bays.
  int stations = 4;
  /// Racks a bay holds up to and including the one being picked.
  int queue_places = 5;
  /// Of the fishbone's diagonals, from 10 to 80.
  double angle_deg = 45;
  /// Of the storage area. What is not stated is sized to hold the racks.
  std::optional<double> width_m;
  std::optional<double> depth_m;
  /// The side of a lattice cell. Not stated: 1 m, or 0.1 m more than the rack or AGV if that is larger.
  std::optional<double> pitch_m;
  /// Slots along an aisle of the traditional layout from one cross aisle to the next.
  int block_length = 10;
  /// The text grid of a `map` layout in UTF-8, and the file name to blame in messages.
  std::string map_text;
  std::string map_name;
};

/// What a floor must make room for.
struct FloorNeeds {
  std::size_t racks = 1;
  /// The larger of a rack's side and an AGV's diameter.
  double footprint_m = 0.9;
  /// They stand behind the storage area and change no slot and no distance between slots or stations.
  int chargers = 0;
};

/// Throws InputError if the geometry is impossible or the racks do not fit.
Floor build_floor(const LayoutSettings& layout, const FloorNeeds& needs);

}  // namespace fishbone
