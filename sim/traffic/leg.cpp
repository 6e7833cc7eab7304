#include "sim/traffic/leg.hpp"

#include <algorithm>

namespace fishbone {

void Leg::delay(std::size_t index, Seconds time) {
  runs[index].depart = std::max({runs[index].depart, ready(index), time});
  for (std::size_t later = index + 1; later < runs.size(); ++later) {
    runs[later].depart = std::max(runs[later].depart, ready(later));
  }
}

Seconds Leg::driving_time() const {
  Seconds sum{};
  for (const Run& run : runs) sum += run.profile.duration();
  return sum;
}

Leg unhindered_leg(const Route& route, double heading, Seconds start, const FleetSettings& fleet) {
  Leg leg{.start = start};
  leg.runs.reserve(route.stretches.size());
  for (const Stretch& stretch : route.stretches) {
    leg.runs.push_back({.stretch = stretch,
                        .profile = SpeedProfile(stretch.metres(), fleet),
                        .turn = turn_time(heading, stretch.heading, fleet)});
    leg.runs.back().depart = leg.ready(leg.runs.size() - 1);
    heading = stretch.heading;
  }
  return leg;
}

bool insert_breakdown(Leg& leg, Seconds driven, Seconds repair, double margin_m, const FleetSettings& fleet) {
  double metres = 0;
  for (const Run& run : leg.runs) metres += run.profile.metres();
  if (metres <= 2 * margin_m) return false;
  double left = std::clamp(metres * (driven / leg.driving_time()), margin_m, metres - margin_m);
  std::size_t index = 0;
  for (; left >= leg.runs[index].profile.metres(); ++index) left -= leg.runs[index].profile.metres();

  // Near a corner the stop at the corner serves, which avoids a sliver of a run.
  constexpr double kShortestRunM = 0.01;
  if (left > kShortestRunM) {
    const Run whole = leg.runs[index];
    if (whole.profile.metres() - left > kShortestRunM) {
      const Point stop = whole.stretch.part_way(left / whole.profile.metres());
      const Stretch rest{stop, whole.stretch.to, whole.stretch.heading};
      leg.runs[index].stretch.to = stop;
      leg.runs[index].profile = SpeedProfile(left, fleet);
      leg.runs.insert(leg.runs.begin() + static_cast<std::ptrdiff_t>(index) + 1,
                      {rest, SpeedProfile(rest.metres(), fleet)});
    }
    ++index;
  }
  leg.runs[index].repair = repair;
  leg.delay(index, {});
  return true;
}

}  // namespace fishbone
