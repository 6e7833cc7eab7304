#include "sim/traffic/route.hpp"

namespace fishbone {

double Route::metres() const {
  double sum = 0;
  for (const Stretch& stretch : stretches) sum += stretch.metres();
  return sum;
}

void Route::append(const Route& next) {
  stretches.insert(stretches.end(), next.stretches.begin(), next.stretches.end());
  on_line += next.on_line;
}

Stretch stretch_between(Point from, Point to) {
  return {from, to, std::atan2(to.y - from.y, to.x - from.x)};
}

void Route::extend(const Stretch& stretch, Way way, Distance length) {
  if (way == Way::kLine) on_line += length;
  if (!stretches.empty() && same_heading(stretches.back().heading, stretch.heading)) {
    stretches.back().to = stretch.to;
  } else {
    stretches.push_back(stretch);
  }
}

Route route_along(const Floor& floor, std::span<const EdgeId> path) {
  Route route;
  for (const EdgeId id : path) route.extend(floor, floor.edges[id]);
  return route;
}

}  // namespace fishbone
