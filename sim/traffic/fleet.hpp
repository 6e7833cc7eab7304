#pragma once

#include <optional>

namespace fishbone {

/// The scenario's `fleet` section.
struct FleetSettings {
  int agvs = 12;
  double max_speed_mps = 1.5;
  /// An AGV both speeds up and brakes at this rate.
  double accel_mps2 = 1.0;
  double diameter_m = 0.7;
  /// A full turn on the spot takes this long.
  double turn_s = 2.5;
  /// Lifting a rack takes this long, and so does dropping it.
  double lift_s = 2.2;
  /// This is the top speed under a rack. If it is not stated, it is `max_speed_mps`.
  std::optional<double> loaded_speed_mps;

  /// Returns the settings by which an AGV drives while it carries a rack.
  FleetSettings loaded() const {
    FleetSettings fleet = *this;
    fleet.max_speed_mps = loaded_speed_mps.value_or(max_speed_mps);
    return fleet;
  }
};

}  // namespace fishbone
