#include "tools/analysis/rate_curve.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>

namespace fishbone {
namespace {

using Measured = std::pair<const int, double>;

/// Follows the line from `far` through `near` to a fleet beyond them. Noise may have flattened the line, and
/// a falling curve may level off, so the line is made steeper and never falls.
double along_line(const Measured& far, const Measured& near, int agvs) {
  // Runs on common random numbers err alike, so their difference is surer than either.
  const double rise = std::max(0.0, near.second * (1 + RateCurve::kNoise) - far.second);
  return near.second * (1 + RateCurve::kNoise) +
         rise * std::abs(agvs - near.first) / std::abs(near.first - far.first);
}

}  // namespace

double RateCurve::upper_bound(int agvs) const {
  // Control changes its ways as a fleet grows, so a line that is followed far gets some room.
  constexpr double kRoomFarOut = 1.1;
  double bound = std::numeric_limits<double>::infinity();
  for (const Measured& near : rates_) {
    if (near.first <= agvs) {
      const double room = agvs > 2 * near.first ? kRoomFarOut : 1;
      bound = std::min(bound, room * (1 + kNoise) * near.second * agvs / near.first);
    }
    for (const Measured& far : rates_) {
      const bool are_below = far.first < near.first && near.first <= agvs;
      // Past its peak the curve can be flat, and then says little about fleets that are much smaller.
      const bool are_above =
          agvs < near.first && near.first < far.first &&
          (far.second >= near.second * (1 + kNoise) || near.first - agvs <= far.first - near.first);
      if (are_below || are_above) bound = std::min(bound, along_line(far, near, agvs));
    }
  }
  return bound;
}

}  // namespace fishbone
