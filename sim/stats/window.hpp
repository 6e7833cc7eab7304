#pragma once

#include <algorithm>
#include <optional>

#include "sim/warehouse/units.hpp"

namespace fishbone {

/// The time that rates and means are measured over.
struct Window {
  Seconds from{};
  Seconds to = kNever;

  Seconds length() const { return std::max(to - from, Seconds{}); }
  bool contains(Seconds time) const { return time >= from && time <= to; }
  /// Returns the part of the time from `begin` to `end` that lies within this window. Its length is 0 if no
  /// part does.
  Window clip(Seconds begin, Seconds end) const {
    const Seconds first = std::max(begin, from);
    return {first, std::max(first, std::min(end, to))};
  }
};

/// Returns `part` divided by `whole`, or nothing unless `whole` is positive.
inline std::optional<double> ratio(double part, double whole) {
  return whole > 0 ? std::optional(part / whole) : std::nullopt;
}

inline std::optional<double> per_hour(double count, Seconds time) {
  return ratio(count, Hours(time).count());
}

}  // namespace fishbone
