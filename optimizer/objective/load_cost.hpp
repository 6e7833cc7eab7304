#pragma once

#include <algorithm>
#include <limits>

namespace fishbone {

/// The part of a rack's cost that depends only on its load, which is the summed weight of its SKUs' lines. It
/// is in rack moves, and is added to the moves that the waves themselves cause.
struct LoadCost {
  /// If lines met by chance alone, a rack would make about load / (1 + meeting * load) moves.
  float meeting = 0;
  /// Those moves count this much. It draws a search towards racks of equally popular SKUs, as COI makes them.
  float weight = 0;
  /// Each line beyond this load costs several moves, since the stations would wait for the rack.
  float most = std::numeric_limits<float>::infinity();
  /// A line waits the longer the busier its rack is, so it costs this times the rack's load.
  float waiting = 0;

  bool is_zero() const {
    return weight == 0 && waiting == 0 && most == std::numeric_limits<float>::infinity();
  }
  float of(float load) const {
    constexpr float kMovesALineTooMany = 3;
    return weight * load / (1 + meeting * load) + waiting * load * load +
           kMovesALineTooMany * std::max(load - most, 0.0F);
  }
};

}  // namespace fishbone
