#pragma once

#include <cmath>
#include <numbers>
#include <span>
#include <vector>

#include "sim/warehouse/floor.hpp"

namespace fishbone {

/// A straight piece of a route. An AGV changes heading only at rest, so it stops at both ends.
struct Stretch {
  Point from;
  Point to;
  double heading = 0;

  double metres() const { return straight_metres(from, to); }
  /// Returns the point that lies `share` of the way along, where 0 is the start and 1 the end.
  Point part_way(double share) const {
    return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
  }
};

struct Route {
  std::vector<Stretch> stretches;
  /// This much of the route lies on the station line.
  Distance on_line;

  /// Returns the length. It is measured on the stretches, not taken from the floor's edges, so that it can
  /// check them.
  double metres() const;
  void append(const Route& next);
  /// Adds a piece of that kind and length. It joins the last stretch if it goes straight on from it.
  void extend(const Stretch& stretch, Way way, Distance length);
  void extend(const Floor& floor, const Edge& edge) {
    extend({floor.nodes[edge.from].at, floor.nodes[edge.to].at, edge.heading}, edge.way, edge.length);
  }
};

inline bool same_heading(double a, double b) {
  constexpr double kTolerance = 1e-4;
  const double gap = std::abs(a - b);
  return gap < kTolerance || gap > 2 * std::numbers::pi - kTolerance;
}

Stretch stretch_between(Point from, Point to);

/// Returns the route along `path`. Edges that go straight on are joined into one stretch.
Route route_along(const Floor& floor, std::span<const EdgeId> path);

}  // namespace fishbone
