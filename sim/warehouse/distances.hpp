#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "sim/warehouse/floor.hpp"

namespace fishbone {

/// The two loaded parts of a rack's trip.
struct TripDistance {
  /// From the slot to the station line and back.
  Distance slot_to_line;
  /// From the start of the line to its end, bays included.
  Distance on_line;
  Distance total() const { return slot_to_line + on_line; }
};

/// Shortest distances on a floor, which must outlive this. Safe to share between threads.
/// One-way lanes make the way there differ from the way back.
class Distances {
 public:
  explicit Distances(const Floor& floor);
  ~Distances();
  Distances(const Distances&) = delete;
  Distances& operator=(const Distances&) = delete;

  const Floor& floor() const { return floor_; }

  /// Carrying a rack from its slot to `stations` (at least one, in driving order) and back.
  /// On a fishbone, `slot_to_line` depends on the slot alone and `on_line` on the stations alone.
  TripDistance trip(SlotId slot, std::span<const StationId> stations) const;
  /// The mean over all stations of a trip to one station: how near the stations a slot is.
  Distance mean_trip(SlotId slot) const { return mean_trip_[slot]; }
  /// All slots by rising mean_trip, ties by id.
  const std::vector<SlotId>& slots_nearest_first() const { return nearest_first_; }

  /// Driving empty.
  Distance from_home(SlotId slot) const { return from_home_[slot]; }
  Distance to_home(SlotId slot) const { return to_home_[slot]; }
  Distance empty(SlotId from, SlotId to) const;

 private:
  struct EmptyTable;
  struct StationTable {
    IdVector<SlotId, Distance> from_slot;
    IdVector<SlotId, Distance> to_slot;
    IdVector<StationId, Distance> to_station;
    Distance line_before;
    Distance line_after;
  };

  const Floor& floor_;
  IdVector<StationId, StationTable> stations_;
  IdVector<SlotId, Distance> mean_trip_;
  IdVector<SlotId, Distance> from_home_;
  IdVector<SlotId, Distance> to_home_;
  std::vector<SlotId> nearest_first_;
  std::unique_ptr<EmptyTable> empty_;
};

}  // namespace fishbone
