#pragma once

#include <cstddef>
#include <vector>

#include "sim/warehouse/units.hpp"

namespace fishbone::forecasting {

/// A closed queueing network in which AGVs circulate. All times are means for one station visit.
struct Network {
  /// These are an AGV's times on the road: empty, loaded towards a station, and loaded back to a slot.
  Seconds fetching{};
  Seconds approaching{};
  Seconds returning{};

  /// A visit keeps the picker from the next rack for this long.
  Seconds service{};
  /// This much is left, on average, of a visit that a rack finds under way.
  Seconds residual{};
  /// The AGV is not held for this part of `service`.
  Seconds unheld{};
  /// Each station does this share of all the service.
  std::vector<double> shares;
  /// This is 0 if racks pick their stations blindly, and 1 if they go where they will wait least.
  double steering = 0;
  /// If this is not 0, a station admits only this many racks, counting those that approach it.
  std::size_t places = 0;

  /// A rack takes this long to get through a corner that all trips share. It is 0 if there is no such corner.
  Seconds corner{};
  double trips_a_visit = 1;
  /// If the driving times hold the waits in traffic, the corner adds no wait of its own until it is full.
  bool has_traffic = false;
};

struct Flow {
  Seconds between_visits{};
  /// These are shares of the AGVs at work.
  double in_bays = 0;
  double returning = 0;
};

/// Solves the network by mean value analysis. `agvs` counts those at work; it is at least 1 and need not be
/// whole.
Flow flow_of(const Network& network, double agvs);

}  // namespace fishbone::forecasting
