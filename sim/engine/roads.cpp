#include "sim/engine/roads.hpp"

namespace fishbone {

Roads::Roads(const Floor& floor, const SimulationSettings& settings, const Chance& chance)
    : floor_(floor),
      settings_(settings),
      loaded_fleet_(settings.fleet.loaded()),
      loaded_router_(floor),
      empty_router_(floor, settings.control.mode == Mode::kTours ? EmptyRouter::Aim::kShortest
                                                                 : EmptyRouter::Aim::kQuick) {
  if (settings.control.collisions == Collisions::kAvoid) {
    timetable_.emplace(floor, settings.footprint_m());
  }
  for (int agv = 0; settings.breakdowns.enabled && agv < settings.fleet.agvs; ++agv) {
    Random random = chance.stream("breakdowns", agv);
    const Hours first(random.exponential() * settings.breakdowns.mean_between_h);
    wear_.push_back({random, first});
  }
}

void Roads::park(NodeId node) {
  timetable_->park(floor_.nodes[node].at);
  empty_router_.set_parked(node, true);
}

/// A failure that falls due on a leg too short for it happens on the next.
void Roads::wear_out(Wear& wear, Leg& leg) const {
  const Seconds driving = leg.driving_time();
  if (wear.driving_left < driving) {
    Random random = wear.random;
    const Seconds repair(random.exponential() * settings_.breakdowns.mean_repair_s);
    if (insert_breakdown(leg, wear.driving_left, repair, 2 * floor_.pitch_m,
                         wear.is_loaded ? loaded_fleet_ : settings_.fleet)) {
      wear.driving_left += Hours(random.exponential() * settings_.breakdowns.mean_between_h);
      wear.random = random;
    }
  }
  wear.driving_left -= driving;
}

void Roads::note_delay(const Leg& leg, Seconds unhindered_end) {
  constexpr double kLegsRemembered = 20;
  recent_delay_ += (leg.end() - unhindered_end - recent_delay_) / kLegsRemembered;
  recent_way_ += (unhindered_end - leg.start - recent_way_) / kLegsRemembered;
}

bool Roads::are_crowded() const {
  // The first is about as long as one AGV keeps another from a corner. On a long way that happens by chance.
  const Seconds one_meeting = 2 * SpeedProfile(2 * floor_.pitch_m, loaded_fleet_).duration();
  constexpr double kShareOfWay = 1.0 / 6;
  return recent_delay_ > std::max(one_meeting, kShareOfWay * recent_way_);
}

Leg Roads::unbooked_leg(const Vehicle& vehicle, const Route& route, Seconds now) {
  const bool is_loaded = vehicle.rack().valid();
  Leg leg = unhindered_leg(route, vehicle.heading(), std::max(now, vehicle.ready()),
                           is_loaded ? loaded_fleet_ : settings_.fleet);
  if (!wear_.empty()) {
    wear_[vehicle.id()].is_loaded = is_loaded;
    wear_out(wear_[vehicle.id()], leg);
  }
  return leg;
}

Seconds Roads::drive(Vehicle& vehicle, const Route& route, Seconds now, Seconds stay) {
  if (route.stretches.empty()) return now;
  Leg leg = unbooked_leg(vehicle, route, now);
  const Seconds unhindered_end = leg.end();
  if (timetable_) timetable_->book(leg, stay);
  if (stay != kNever) note_delay(leg, unhindered_end);
  vehicle.drive(leg);
  return leg.runs.front().depart + leg.runs.front().profile.time_at(floor_.pitch_m);
}

Roads::EmptyLeg Roads::drive_empty(Vehicle& vehicle, NodeId from, NodeId to, bool via_home, Seconds now) {
  empty_router_.set_parked(from, false);
  Route route = empty_router_.route(from, via_home ? floor_.home : to);
  const double to_home_m = via_home ? route.metres() : 0;
  if (via_home) route.append(empty_router_.route(floor_.home, to));
  empty_router_.set_parked(to, timetable_.has_value());
  drive(vehicle, route, now, kNever);
  return {to_home_m, route.metres() - to_home_m};
}

/// A bay admits a rack only if it can move on one place as soon as it has turned.
Seconds Roads::time_to_clear_entry(const Route& route, StationId station) const {
  const std::vector<NodeId>& bay = floor_.stations[station].bay;
  const Stretch inward = stretch_between(floor_.nodes[bay[0]].at, floor_.nodes[bay[1]].at);
  return turn_time(route.stretches.back().heading, inward.heading, settings_.fleet) +
         SpeedProfile(floor_.pitch_m, loaded_fleet_).duration();
}

void Roads::log_way_to_station(Vehicle& vehicle, NodeId from, const Route& route) const {
  const double metres = route.metres();
  const double on_line = floor_.nodes[from].slot.valid() ? route.on_line.metres() : metres;
  vehicle.log(Purpose::kOnLine, on_line);
  vehicle.log(Purpose::kSlotToLine, metres - on_line);
}

Seconds Roads::drive_to_station(Vehicle& vehicle, NodeId from, StationId station, Seconds now) {
  const Route& route = loaded_router_.to_station(from, station);
  log_way_to_station(vehicle, from, route);
  empty_router_.set_parked(from, false);
  return drive(vehicle, route, now, time_to_clear_entry(route, station));
}

Seconds Roads::drive_to_slot(Vehicle& vehicle, StationId from, SlotId slot, Seconds now) {
  const NodeId to = floor_.slots[slot].node;
  const Route& route = loaded_router_.from_station(from, to);
  vehicle.log(Purpose::kOnLine, route.on_line.metres());
  vehicle.log(Purpose::kSlotToLine, route.metres() - route.on_line.metres());
  empty_router_.set_parked(to, timetable_.has_value());
  return drive(vehicle, route, now, kNever);
}

Seconds Roads::time_to_station(const Vehicle& vehicle, NodeId slot, StationId station) {
  return unhindered_leg(loaded_router_.to_station(slot, station), vehicle.heading(), {}, loaded_fleet_).end();
}

Roads::Venture Roads::venture_to_station(Vehicle& vehicle, NodeId slot, StationId station, Seconds now) {
  const Route& route = loaded_router_.to_station(slot, station);
  Leg leg = unbooked_leg(vehicle, route, now);
  const Seconds unhindered_end = leg.end();
  const std::size_t runs_there = leg.runs.size();
  const Leg back = unhindered_leg(loaded_router_.back_from_entry(station, slot),
                                  route.stretches.back().heading, leg.end(), loaded_fleet_);
  leg.runs.insert(leg.runs.end(), back.runs.begin(), back.runs.end());
  // The entry must be booked for as long as it would be for a rack that drives on into the bay.
  leg.runs[runs_there].turn = std::max(back.runs.front().turn, time_to_clear_entry(route, station));
  leg.delay(runs_there, {});
  timetable_->book(leg, kNever);
  leg.runs[runs_there].turn = back.runs.front().turn;

  Venture venture{slot, station, {}, timetable_->reservation_from(leg, runs_there)};
  venture.way_back.runs.assign(leg.runs.begin() + static_cast<std::ptrdiff_t>(runs_there), leg.runs.end());
  leg.runs.erase(leg.runs.begin() + static_cast<std::ptrdiff_t>(runs_there), leg.runs.end());
  note_delay(leg, unhindered_end);
  venture.way_back.start = leg.end();
  vehicle.drive(leg);
  return venture;
}

void Roads::give_up_way_back(Vehicle& vehicle, const Venture& venture) {
  timetable_->cancel(venture.reservation);
  empty_router_.set_parked(venture.slot, false);
  log_way_to_station(vehicle, venture.slot, loaded_router_.to_station(venture.slot, venture.station));
}

void Roads::turn_back(Vehicle& vehicle, const Venture& venture) {
  double metres = loaded_router_.to_station(venture.slot, venture.station).metres();
  for (const Run& run : venture.way_back.runs) metres += run.profile.metres();
  vehicle.log(Purpose::kService, metres);
  // This leg is booked already, so a failure that falls due on it happens on the next.
  if (!wear_.empty()) wear_[vehicle.id()].driving_left -= venture.way_back.driving_time();
  vehicle.drive(venture.way_back);
}

}  // namespace fishbone
