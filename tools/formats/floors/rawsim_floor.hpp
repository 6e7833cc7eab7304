#pragma once

#include <string>
#include <vector>

#include "sim/warehouse/map_plan.hpp"

// The instance files (.xinst) of the simulator RAWSim-O.
namespace fishbone {

/// What such a file says of the floor. Waypoints and stations are named by the file's numbers.
struct RawsimFile {
  using Number = std::int64_t;
  static constexpr Number kNone = -1;

  struct Waypoint {
    Number id = kNone;
    Point at;
    FilePlace place;
    Number picking_station = kNone;
    Number refill_station = kNone;
    bool is_slot = false;
    bool is_in_queue = false;
    std::vector<Number> paths;
  };
  struct Station {
    Number id = kNone;
    bool is_for_refills = false;
    FilePlace place;
    /// These are waypoints, from the station's own to the end of its queue.
    std::vector<Number> queue;
  };

  std::vector<Waypoint> waypoints;
  std::vector<Station> stations;
  std::size_t bots = 0;
  std::size_t pods = 0;
  std::vector<MapFault> faults;
};

/// `xml` is in UTF-8, whatever it declares. Throws InputError if it is no such file, is over the limits, or
/// has what Fishbone cannot represent.
RawsimFile read_rawsim_file(std::string xml, const std::string& name);

/// Throws InputError if the waypoints do not lie on a square lattice.
MapPlan plan_of_rawsim_floor(const RawsimFile& file, const std::string& name);

}  // namespace fishbone
