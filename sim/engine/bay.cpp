#include "sim/engine/bay.hpp"

namespace fishbone {

Bay::Bay(const Floor& floor, StationId station, const FleetSettings& fleet, Kernel& kernel)
    : station_(station),
      pick_place_(floor.stations[station].pick_place),
      fleet_(fleet.loaded()),
      kernel_(kernel) {
  for (const NodeId node : floor.stations[station].bay) places_.push_back(floor.nodes[node].at);
  heading_ = stretch_between(places_[0], places_[1]).heading;
}

Run Bay::run_between(std::size_t from_place, std::size_t to_place, const Vehicle& vehicle) const {
  const Stretch stretch{places_[from_place], places_[to_place], heading_};
  const Seconds turn = turn_time(vehicle.heading(), heading_, fleet_);
  return {.stretch = stretch,
          .profile = SpeedProfile(stretch.metres(), fleet_),
          .turn = turn,
          .depart = kernel_.now() + turn};
}

Seconds Bay::free_time_to_pick_place(const Vehicle& vehicle) const {
  return run_between(0, pick_place_, vehicle).arrive() - kernel_.now();
}

void Bay::move(Vehicle& vehicle, std::size_t from_place, std::size_t to_place) {
  if (from_place == to_place) return;
  leg_.start = kernel_.now();
  leg_.runs.assign(1, run_between(from_place, to_place, vehicle));
  vehicle.log(Purpose::kOnLine, leg_.runs[0].profile.metres());
  vehicle.drive(leg_);
}

void Bay::drive_to_pick_place(Vehicle& vehicle) {
  move(vehicle, 0, pick_place_);
  kernel_.sleep_until(vehicle.ready());
}

void Bay::drive_to_last_place(Vehicle& vehicle) {
  move(vehicle, pick_place_, last_place());
  kernel_.sleep_until(vehicle.ready());
}

}  // namespace fishbone
