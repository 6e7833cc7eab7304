#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "sim/warehouse/floor.hpp"

namespace fishbone {

/// The two loaded parts of a rack's trip.
struct TripDistance {
  /// This is the way from the slot to the station line and back.
  Distance slot_to_line;
  /// This is the way from the start of the line to its end, bays included.
  Distance on_line;
  Distance total() const { return slot_to_line + on_line; }
};

/// Gives shortest distances on a floor, which must outlive this object. It is safe to share between threads.
/// One-way lanes make the way there differ from the way back.
class Distances {
 public:
  explicit Distances(const Floor& floor);
  ~Distances();
  Distances(const Distances&) = delete;
  Distances& operator=(const Distances&) = delete;

  const Floor& floor() const { return floor_; }

  /// Returns how far a rack is carried from its slot to `stations` and back. There must be at least one
  /// station, and if the floor has a driving order they must be in it. On a fishbone with the shared line,
  /// `slot_to_line` depends on the slot alone and `on_line` on the stations alone.
  TripDistance trip(SlotId slot, std::span<const StationId> stations) const;
  /// Returns the loaded length of such a trip if the rack starts in the slot `from` and is put down in `to`.
  Distance loaded(SlotId from, std::span<const StationId> stations, SlotId to) const;
  /// These three return the parts of such trips, which start or end at the pick place.
  Distance to_station(SlotId from, StationId to) const { return stations_[to].from_slot[from]; }
  Distance between(StationId from, StationId to) const { return stations_[from].to_station[to]; }
  Distance to_slot(StationId from, SlotId to) const { return stations_[from].to_slot[to]; }
  /// Returns the loaded way through `stops`, which may be none, and on to `slot`. It starts at the station
  /// `after` or, if that is invalid, at the slot.
  Distance way_through(std::span<const StationId> stops, SlotId slot, StationId after = {}) const;
  /// Puts the stops of such a way in the order in which they are visited. That is the floor's driving order
  /// or, without one, the shortest order. For more than five stops it is a short one.
  void order_stops(std::span<StationId> stops, SlotId slot, StationId after = {}) const;
  /// Returns the length of a trip to one station, averaged over all picking stations. It tells how near the
  /// stations a slot is.
  Distance mean_trip(SlotId slot) const { return mean_trip_[slot]; }
  /// Returns all slots in order of rising mean_trip(). Ties go to the lower id.
  const std::vector<SlotId>& slots_nearest_first() const { return nearest_first_; }

  /// These three return the distance that an AGV drives without a rack.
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
