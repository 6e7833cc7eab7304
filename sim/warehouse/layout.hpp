#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/warehouse/floor.hpp"

namespace fishbone {

enum class LayoutType { kFishbone, kTraditional, kMap, kFlyingV };
/// `kShared` is the paper's U, which every trip drives whole. `kDirect` is a road along the stations.
enum class StationLine { kShared, kDirect };
/// The walls are in counterclockwise order. The front is at the bottom of a drawing.
enum class Wall { kFront, kRight, kBack, kLeft };

class MapPlan;

struct LayoutSettings {
  LayoutType type = LayoutType::kFishbone;
  /// A `map` layout ignores this and `queue_places`, because it draws its own stations and bays.
  int stations = 4;
  /// A bay holds this many racks, up to and including the one being picked.
  int queue_places = 5;
  /// This is the angle of the diagonal aisles of a fishbone or a flying V, from 10 to 80 degrees.
  double angle_deg = 45;
  /// These are the sides of the storage area. A side that is not stated is sized to hold the racks.
  std::optional<double> width_m;
  std::optional<double> depth_m;
  /// This is the side of a lattice cell. If it is not stated, it is 1 m, or 0.1 m more than the rack or AGV
  /// if that is larger.
  std::optional<double> pitch_m;
  /// An aisle of the traditional layout has this many slots along it from one cross aisle to the next.
  int block_length = 10;
  /// These are the text grid of a `map` layout in UTF-8, and the file name that error messages give for it.
  std::string map_text;
  std::string map_name;
  /// A map that was read from another format is here. It then takes the place of `map_text`.
  std::shared_ptr<const MapPlan> map_plan;
  /// Each station that a map draws without a queue gets up to this many aisle cells as one.
  int derived_queue_places = 0;
  /// Only a fishbone has this choice.
  StationLine station_line = StationLine::kShared;
  /// The stations are dealt out to these walls in turn.
  std::vector<Wall> station_walls{Wall::kFront};
  /// With none of these, pickers refill the racks.
  int refill_stations = 0;
  std::vector<Wall> refill_walls{Wall::kBack};

  bool has_shared_line() const {
    return type == LayoutType::kFishbone && station_line == StationLine::kShared;
  }
};

/// What a floor must make room for.
struct FloorNeeds {
  std::size_t racks = 1;
  /// This is the larger of a rack's side and an AGV's diameter.
  double footprint_m = 0.9;
  /// Chargers stand behind the storage area. They change no slot and no distance between slots or stations.
  int chargers = 0;
};

/// Throws InputError if the geometry is impossible or the racks do not fit.
Floor build_floor(const LayoutSettings& layout, const FloorNeeds& needs);

/// Returns the width and depth of the smallest rectangle that holds the floor, with its roads, bays and
/// chargers.
Point extent_of(const Floor& floor);

}  // namespace fishbone
