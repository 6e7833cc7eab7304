#pragma once

#include <memory>
#include <optional>

#include "sim/engine/random_streams.hpp"
#include "sim/engine/vehicle.hpp"
#include "sim/traffic/empty_router.hpp"
#include "sim/traffic/loaded_router.hpp"
#include "sim/traffic/timetable.hpp"

namespace fishbone {

class CongestionRouter;

/// Plans AGVs' legs outside the bays: the route, any breakdown on it and, where collisions are avoided, its
/// place in the timetable. Each call moves the vehicle, whose ready() then says when it arrives.
class Roads {
 public:
  Roads(const Floor& floor, const SimulationSettings& settings, const RandomStreams& streams);
  Roads(const Roads&) = delete;
  Roads& operator=(const Roads&) = delete;
  ~Roads();

  /// Marks a node on which an AGV stands from the start. Call it only if collisions are avoided.
  void park(NodeId node);

  /// The metres of an empty leg, before and after home if it goes that way.
  struct EmptyLeg {
    double to_home_m = 0;
    double onward_m = 0;
  };
  EmptyLeg drive_empty(Vehicle& vehicle, NodeId from, NodeId to, bool via_home, Seconds now);

  /// These three return the time at which the vehicle will be clear of the place it starts from. The first
  /// drives to the bay's nearest entry, and the second to the entry at this place of the bay.
  Seconds drive_to_station(Vehicle& vehicle, NodeId from, StationId station, Seconds now);
  Seconds drive_to_entry(Vehicle& vehicle, NodeId from, StationId station, std::size_t entry, Seconds now);
  Seconds drive_to_slot(Vehicle& vehicle, StationId from, SlotId slot, Seconds now);

  /// A drive to a bay in which no place is certain yet. The way back to the slot is booked as well.
  struct TentativeDrive {
    NodeId slot;
    StationId station;
    Leg way_back;
    Timetable::Reservation reservation;
    Route way_there;
  };
  /// Returns whether a rack that found no place at the station could turn back.
  bool can_turn_back(StationId station);
  /// Returns whether racks have lately been much delayed on their way to the stations. Ways back would then
  /// take room that racks need.
  bool are_crowded() const;
  /// Returns how long a loaded vehicle would take from a slot to a bay with no other traffic.
  Seconds time_to_station(const Vehicle& vehicle, NodeId slot, StationId station);
  /// Starts a tentative drive. The vehicle keeps its claim on the slot, since it may have to return there.
  /// Call it only if collisions are avoided.
  TentativeDrive drive_tentatively(Vehicle& vehicle, NodeId slot, StationId station, Seconds now);
  /// Ends a tentative drive that has got a place. Call it no later than the vehicle reaches the bay.
  void give_up_way_back(Vehicle& vehicle, const TentativeDrive& drive);
  /// Ends a tentative drive that has reached the bay without a place.
  void turn_back(Vehicle& vehicle, const TentativeDrive& drive);

  // Release 0.2 had these names.
  using Venture = TentativeDrive;
  bool allows_ventures(StationId station) { return can_turn_back(station); }
  Venture venture_to_station(Vehicle& vehicle, NodeId slot, StationId station, Seconds now) {
    return drive_tentatively(vehicle, slot, station, now);
  }

 private:
  struct Wear {
    Random random;
    Seconds driving_left{};
  };

  Leg unbooked_leg(const Vehicle& vehicle, const Route& route, Seconds now);
  Seconds drive(Vehicle& vehicle, const Route& route, Seconds now, Seconds stay);
  Route empty_route(NodeId from, NodeId to, Seconds stay, double& heading, Seconds& time);
  const Route& route_to_entry(const Vehicle& vehicle, NodeId from, StationId station, std::size_t entry,
                              Seconds now);
  const Route& loaded_route(const Vehicle& vehicle, std::pair<NodeId, NodeId> ends, const Route& shortest,
                            Seconds now, Seconds stay);
  void log_way_to_entry(Vehicle& vehicle, NodeId from, StationId station, std::size_t entry,
                        const Route& route);
  void note_delay(const Leg& leg, Seconds unhindered_end);
  void wear_out(Wear& wear, Leg& leg, const FleetSettings& fleet) const;
  Seconds time_to_clear_entry(const Route& route, StationId station) const;

  const Floor& floor_;
  const SimulationSettings& settings_;
  FleetSettings loaded_fleet_;
  LoadedRouter loaded_router_;
  EmptyRouter empty_router_;
  std::optional<Timetable> timetable_;
  /// These two exist only where routes are chosen by congestion.
  std::unique_ptr<CongestionRouter> loaded_search_;
  std::unique_ptr<CongestionRouter> empty_search_;
  Route found_;
  IdVector<AgvId, Wear> wear_;
  /// Moving means over the legs to stations.
  Seconds recent_delay_{};
  Seconds recent_way_{};
};

}  // namespace fishbone
