#pragma once

namespace fishbone {

/// The scenario's `fleet` section.
struct FleetSettings {
  int agvs = 12;
  double max_speed_mps = 1.5;
  /// Up and down.
  double accel_mps2 = 1.0;
  double diameter_m = 0.7;
  /// A full turn on the spot.
  double turn_s = 2.5;
  /// To lift or to drop a rack.
  double lift_s = 2.2;
};

}  // namespace fishbone
