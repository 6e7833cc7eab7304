#pragma once

#include "sim/control/plan.hpp"
#include "sim/control/policies.hpp"

// Three decisions of planned mode. The other two, the AGV and the slot to return to, are those of pooled
// mode, and what policies.hpp says of all policies holds here too.
namespace fishbone {

class OpeningPolicy : public SitePolicy {
 public:
  virtual ~OpeningPolicy() = default;
  /// Chooses which order goes to which station. `window` holds the orders that may open, the oldest first.
  /// `stations` lists those with room, starting with the one that has the least work left.
  virtual OrderPolicy::Choice choose(std::span<const OrderId> window, std::span<const StationId> stations,
                                     const Plan& plan) = 0;
};

/// What one rack could do for the lines that wait at one station.
struct Visit {
  RackId rack;
  StationId station;
  int lines = 0;
  int orders = 0;
  /// Each of those orders adds one, divided by the number of racks that it still waits for.
  double finishing = 0;
  /// Each of those orders adds the square of its age.
  double urgency = 0;
  /// This is the empty run to a standing rack. It is 0 while several AGVs are idle, as one is then chosen to
  /// suit the rack.
  Seconds fetching{};
  /// Each of the lines could come from a copy on another rack whose trip is at least this much shorter.
  Seconds further{};
  /// The station has this much more work due than the one that has least.
  Seconds surplus{};
  /// This is the largest Plan::turns_unserved() of the orders.
  double turns_unserved = 0;
};

class TripPolicy : public SitePolicy {
 public:
  virtual ~TripPolicy() = default;
  /// Chooses the rack to fetch next for the station that has the least work due. All `visits` are to it,
  /// unless stations_compared() asks for more.
  virtual std::size_t choose(std::span<const Visit> visits, const Plan& plan) = 0;
  /// If this is above 1, and orders wait for places while just one AGV is idle, the visits to so many of the
  /// stations with the least work due are offered together.
  virtual std::size_t stations_compared() const { return 1; }
};

/// A further station that a rack under way could stop at.
struct StopOffer {
  Visit visit;
  /// The stop would lengthen the drive by this much.
  Seconds detour{};
  /// The racks that are in the station's bay now are this much work.
  Seconds queue{};
  /// A trip of the rack's own to that station would take this long.
  Seconds own_trip{};
  double agvs_a_station = 1;
};

class StopPolicy : public SitePolicy {
 public:
  virtual ~StopPolicy() = default;
  /// Returns whether the rack stops there. It is asked as the rack is about to leave its slot or a station,
  /// for each station on its way that has lines waiting for it.
  virtual bool stops(const StopOffer& offer, const Plan& plan) = 0;
};

}  // namespace fishbone
