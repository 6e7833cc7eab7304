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

Route route_along(const Floor& floor, std::span<const EdgeId> path) {
  Route route;
  for (const EdgeId id : path) {
    const Edge& edge = floor.edges[id];
    if (edge.way == Way::kLine) route.on_line += edge.length;
    if (!route.stretches.empty() && same_heading(route.stretches.back().heading, edge.heading)) {
      route.stretches.back().to = floor.nodes[edge.to].at;
    } else {
      route.stretches.push_back({floor.nodes[edge.from].at, floor.nodes[edge.to].at, edge.heading});
    }
  }
  return route;
}

}  // namespace fishbone
