#pragma once

#include <cmath>

#include "sim/traffic/fleet.hpp"
#include "sim/warehouse/units.hpp"

namespace fishbone {

/// The quickest straight run from rest to rest: speed up, cruise if there is room, brake.
class SpeedProfile {
 public:
  SpeedProfile(double metres, const FleetSettings& fleet);

  double metres() const { return metres_; }
  double peak_mps() const { return peak_mps_; }
  /// Returns the distance that speeding up takes. Braking takes the same.
  double ramp_m() const { return ramp_m_; }
  Seconds duration() const { return duration_; }

  /// Returns how long after setting off the AGV has driven `metres`.
  Seconds time_at(double metres) const {
    if (metres <= ramp_m_) return ramp_time(metres);
    if (metres >= metres_ - ramp_m_) return duration_ - ramp_time(metres_ - metres);
    return Seconds((metres + ramp_m_) / peak_mps_);
  }

 private:
  Seconds ramp_time(double metres) const {
    return Seconds(metres > 0 ? std::sqrt(2 * metres / accel_mps2_) : 0);
  }

  double metres_;
  double accel_mps2_;
  double peak_mps_;
  double ramp_m_;
  Seconds duration_;
};

/// Returns the time it takes to turn on the spot, the shorter way, from one heading to another. Headings are
/// in radians.
Seconds turn_time(double from_heading, double to_heading, const FleetSettings& fleet);

}  // namespace fishbone
