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
  /// The part of the time from `begin` to `end` that lies within; of length 0 if none does.
  Window clip(Seconds begin, Seconds end) const {
    const Seconds first = std::max(begin, from);
    return {first, std::max(first, std::min(end, to))};
  }
};

/// No value where there is nothing to divide by.
inline std::optional<double> ratio(double part, double whole) {
  return whole > 0 ? std::optional(part / whole) : std::nullopt;
}

inline std::optional<double> per_hour(double count, Seconds time) {
  return ratio(count, Hours(time).count());
}

}  // namespace fishbone
