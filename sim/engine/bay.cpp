#include "sim/engine/bay.hpp"

#include "sim/engine/bay_shape.hpp"

namespace fishbone {

Bay::Bay(const Floor& floor, StationId station, const FleetSettings& fleet, Kernel& kernel)
    : station_(station),
      pick_place_(floor.station(station).pick_place),
      short_cut_(floor.station(station).short_cut),
      fleet_(fleet.loaded()),
      kernel_(kernel) {
  for (const NodeId node : floor.station(station).bay) places_.push_back(floor.nodes[node].at);
  for (std::size_t place = 1; place < places_.size(); ++place) {
    headings_.push_back(stretch_between(places_[place - 1], places_[place]).heading);
    if (place == last_place() || fishbone::is_corner(floor, floor.station(station), place))
      next_stop_.resize(place, place);
  }
}

/// The places must lie on one straight.
Run Bay::run_between(std::size_t from_place, std::size_t to_place, const Vehicle& vehicle) const {
  const Stretch stretch{places_[from_place], places_[to_place], headings_[from_place]};
  const Seconds turn = turn_time(vehicle.heading(), stretch.heading, fleet_);
  return {.stretch = stretch,
          .profile = SpeedProfile(stretch.metres(), fleet_),
          .turn = turn,
          .depart = kernel_.now() + turn};
}

void Bay::plan_move(const Vehicle& vehicle, std::size_t from_place, std::size_t to_place, Leg& leg) const {
  leg.start = kernel_.now();
  leg.runs.clear();
  for (std::size_t place = from_place; place < to_place; place = next_stop(place)) {
    Run& run = leg.runs.emplace_back(run_between(place, std::min(next_stop(place), to_place), vehicle));
    if (place == from_place) continue;
    run.turn = turn_time(headings_[place - 1], headings_[place], fleet_);
    run.depart = leg.ready(leg.runs.size() - 1);
  }
}

Seconds Bay::free_time_to_pick_place(const Vehicle& vehicle) const {
  Leg leg;
  plan_move(vehicle, entry_of(vehicle), pick_place_, leg);
  return leg.end() - leg.start;
}

void Bay::move(Vehicle& vehicle, std::size_t from_place, std::size_t to_place) {
  if (from_place == to_place) return;
  plan_move(vehicle, from_place, to_place, leg_);
  for (const Run& run : leg_.runs) vehicle.log(Purpose::kOnLine, run.profile.metres());
  vehicle.drive(leg_);
}

Seconds Bay::time_one_place_on() const {
  return leg_.runs[0].depart + leg_.runs[0].profile.time_at(straight_metres(places_[0], places_[1]));
}

void Bay::drive_to_pick_place(Vehicle& vehicle) {
  move(vehicle, short_cut_, pick_place_);
  kernel_.sleep_until(vehicle.ready());
}

void Bay::drive_to_last_place(Vehicle& vehicle) {
  move(vehicle, pick_place_, last_place());
  kernel_.sleep_until(vehicle.ready());
}

}  // namespace fishbone
