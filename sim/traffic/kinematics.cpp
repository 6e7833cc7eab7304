#include "sim/traffic/kinematics.hpp"

#include <algorithm>
#include <numbers>

namespace fishbone {

SpeedProfile::SpeedProfile(double metres, const FleetSettings& fleet)
    : metres_(metres),
      accel_mps2_(fleet.accel_mps2),
      peak_mps_(std::min(fleet.max_speed_mps, std::sqrt(metres * fleet.accel_mps2))),
      ramp_m_(std::min(metres / 2, peak_mps_ * peak_mps_ / (2 * accel_mps2_))),
      duration_(peak_mps_ / accel_mps2_ + metres / peak_mps_) {}

Seconds turn_time(double from_heading, double to_heading, const FleetSettings& fleet) {
  const double turns = std::abs(to_heading - from_heading) / (2 * std::numbers::pi);
  return Seconds(std::min(turns, std::abs(1 - turns)) * fleet.turn_s);
}

}  // namespace fishbone
