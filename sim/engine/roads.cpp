#include "sim/engine/roads.hpp"

#include "sim/engine/bay_shape.hpp"
#include "sim/traffic/congestion_router.hpp"
#include "sim/warehouse/policy_weights.hpp"

namespace fishbone {
namespace {

// With these, a replay costs less than twice as much as with the shortest routes. Empty AGVs gain less from a
// search.
constexpr int kChecksAnEmptyLeg = 6;
constexpr int kChecksALoadedLeg = 24;
// Planned mode searches more while the roads are crowded. The other modes are baselines, and stay as they
// are.
constexpr int kChecksIfCrowded = 60;

void log_any_detour(Vehicle& vehicle, double metres, Distance shortest) {
  constexpr double kRoundingM = 1e-3;
  if (std::abs(metres - shortest.metres()) > kRoundingM) vehicle.log_detour(metres - shortest.metres());
}

}  // namespace

Roads::Roads(const Floor& floor, const SimulationSettings& settings, const RandomStreams& streams)
    : floor_(floor),
      settings_(settings),
      loaded_fleet_(settings.fleet.loaded()),
      loaded_router_(floor),
      empty_router_(floor, settings.control.mode == Mode::kTours ? EmptyRouter::Aim::kShortest
                                                                 : EmptyRouter::Aim::kQuick) {
  if (settings.control.collisions == Collisions::kAvoid) {
    timetable_.emplace(floor, settings.footprint_m());
  }
  if (timetable_ && settings.control.routing == Routing::kCongestion) {
    loaded_search_ =
        std::make_unique<CongestionRouter>(floor, loaded_fleet_, *timetable_, nullptr, kChecksALoadedLeg);
    empty_search_ = std::make_unique<CongestionRouter>(floor, settings.fleet, *timetable_, &empty_router_,
                                                       kChecksAnEmptyLeg);
  }
  for (int agv = 0; settings.breakdowns.enabled && agv < settings.fleet.agvs; ++agv) {
    Random random = streams.stream("breakdowns", agv);
    const Hours first(random.exponential() * settings.breakdowns.mean_between_h);
    wear_.push_back({random, first});
  }
}

Roads::~Roads() = default;

void Roads::park(NodeId node) {
  timetable_->park(floor_.nodes[node].at);
  empty_router_.set_parked(node, true);
}

/// A failure that falls due on a leg too short for it happens on the next.
void Roads::wear_out(Wear& wear, Leg& leg, const FleetSettings& fleet) const {
  const Seconds driving = leg.driving_time();
  if (wear.driving_left < driving) {
    Random random = wear.random;
    const Seconds repair(random.exponential() * settings_.breakdowns.mean_repair_s);
    if (insert_breakdown(leg, wear.driving_left, repair, 2 * floor_.pitch_m, fleet)) {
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
  return recent_delay_ > std::max(one_meeting, policy_weights::tentative_drives::kCrowdedDelay * recent_way_);
}

Leg Roads::unbooked_leg(const Vehicle& vehicle, const Route& route, Seconds now) {
  const FleetSettings& fleet = vehicle.rack().valid() ? loaded_fleet_ : settings_.fleet;
  Leg leg = unhindered_leg(route, vehicle.heading(), std::max(now, vehicle.ready()), fleet);
  if (!wear_.empty()) wear_out(wear_[vehicle.id()], leg, fleet);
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

/// `heading` and `time` are those at `from`. Where they matter, they are moved on to those at `to`.
Route Roads::empty_route(NodeId from, NodeId to, Seconds stay, double& heading, Seconds& time) {
  Route route = empty_router_.route(from, to);
  if (!empty_search_ || from == to) return route;
  CongestionRouter::Answer best = empty_search_->route({from, to, heading, time, stay}, route);
  heading = best.route.stretches.back().heading;
  time = best.arrival;
  return std::move(best.route);
}

Roads::EmptyLeg Roads::drive_empty(Vehicle& vehicle, NodeId from, NodeId to, bool via_home, Seconds now) {
  empty_router_.set_parked(from, false);
  double heading = vehicle.heading();
  Seconds time = std::max(now, vehicle.ready());
  Route route = via_home ? empty_route(from, floor_.home, Seconds{}, heading, time) : Route{};
  const double to_home_m = route.metres();
  route.append(empty_route(via_home ? floor_.home : from, to, kNever, heading, time));
  empty_router_.set_parked(to, timetable_.has_value());
  drive(vehicle, route, now, kNever);
  return {to_home_m, route.metres() - to_home_m};
}

/// A bay admits a rack only if it can move on one place as soon as it has turned.
Seconds Roads::time_to_clear_entry(const Route& route, StationId station) const {
  const Station& place = floor_.station(station);
  if (place.pick_place == 0) return {};
  const std::size_t entry = route.stretches.back().to == floor_.nodes[place.bay[0]].at ? 0 : place.short_cut;
  const Stretch inward =
      stretch_between(floor_.nodes[place.bay[entry]].at, floor_.nodes[place.bay[entry + 1]].at);
  return std::max(turn_time(route.stretches.back().heading, inward.heading, settings_.fleet) +
                      SpeedProfile(floor_.pitch_m, loaded_fleet_).duration(),
                  least_headway(floor_, place, entry, loaded_fleet_));
}

const Route& Roads::route_to_entry(const Vehicle& vehicle, NodeId from, StationId station, std::size_t entry,
                                   Seconds now) {
  const Route& shortest = loaded_router_.to_entry(from, station, entry);
  return loaded_route(vehicle, {from, floor_.station(station).bay[entry]}, shortest, now,
                      time_to_clear_entry(shortest, station));
}

const Route& Roads::loaded_route(const Vehicle& vehicle, std::pair<NodeId, NodeId> ends,
                                 const Route& shortest, Seconds now, Seconds stay) {
  if (!loaded_search_) return shortest;
  if (settings_.control.mode == Mode::kPlanned)
    loaded_search_->budget().set_checks_a_leg(are_crowded() ? kChecksIfCrowded : kChecksALoadedLeg);
  const Seconds start = std::max(now, vehicle.ready());
  return found_ =
             loaded_search_->route({ends.first, ends.second, vehicle.heading(), start, stay}, shortest).route;
}

void Roads::log_way_to_entry(Vehicle& vehicle, NodeId from, StationId station, std::size_t entry,
                             const Route& route) {
  const double metres = route.metres();
  const double on_line = floor_.nodes[from].slot.valid() ? route.on_line.metres() : metres;
  vehicle.log(Purpose::kOnLine, on_line);
  vehicle.log(Purpose::kSlotToLine, metres - on_line);
  const std::size_t nearest = floor_.station(station).short_cut;
  log_any_detour(vehicle, metres + floor_.pitch_m * static_cast<double>(nearest - entry),
                 loaded_router_.ways_to_entry(station, nearest)[from]);
}

Seconds Roads::drive_to_station(Vehicle& vehicle, NodeId from, StationId station, Seconds now) {
  return drive_to_entry(vehicle, from, station, floor_.station(station).short_cut, now);
}

Seconds Roads::drive_to_entry(Vehicle& vehicle, NodeId from, StationId station, std::size_t entry,
                              Seconds now) {
  const Route& route = route_to_entry(vehicle, from, station, entry, now);
  log_way_to_entry(vehicle, from, station, entry, route);
  empty_router_.set_parked(from, false);
  return drive(vehicle, route, now, time_to_clear_entry(route, station));
}

Seconds Roads::drive_to_slot(Vehicle& vehicle, StationId from, SlotId slot, Seconds now) {
  const NodeId to = floor_.slots[slot].node;
  const Route& route = loaded_route(vehicle, {floor_.station(from).exit(), to},
                                    loaded_router_.from_station(from, to), now, kNever);
  const double metres = route.metres();
  vehicle.log(Purpose::kOnLine, route.on_line.metres());
  vehicle.log(Purpose::kSlotToLine, metres - route.on_line.metres());
  log_any_detour(vehicle, metres, loaded_router_.ways_from(from)[to]);
  empty_router_.set_parked(to, timetable_.has_value());
  return drive(vehicle, route, now, kNever);
}

bool Roads::can_turn_back(StationId station) {
  return floor_.station(station).pick_place > 0 && loaded_router_.can_back_out(station);
}

Seconds Roads::time_to_station(const Vehicle& vehicle, NodeId slot, StationId station) {
  return unhindered_leg(loaded_router_.to_entry(slot, station, 0), vehicle.heading(), {}, loaded_fleet_)
      .end();
}

Roads::TentativeDrive Roads::drive_tentatively(Vehicle& vehicle, NodeId slot, StationId station,
                                               Seconds now) {
  const Route& route = route_to_entry(vehicle, slot, station, 0, now);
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

  TentativeDrive drive{slot, station, {}, timetable_->reservation_from(leg, runs_there), route};
  drive.way_back.runs.assign(leg.runs.begin() + static_cast<std::ptrdiff_t>(runs_there), leg.runs.end());
  leg.runs.erase(leg.runs.begin() + static_cast<std::ptrdiff_t>(runs_there), leg.runs.end());
  note_delay(leg, unhindered_end);
  drive.way_back.start = leg.end();
  vehicle.drive(leg);
  return drive;
}

void Roads::give_up_way_back(Vehicle& vehicle, const TentativeDrive& drive) {
  timetable_->cancel(drive.reservation);
  empty_router_.set_parked(drive.slot, false);
  log_way_to_entry(vehicle, drive.slot, drive.station, 0, drive.way_there);
}

void Roads::turn_back(Vehicle& vehicle, const TentativeDrive& drive) {
  double metres = drive.way_there.metres();
  for (const Run& run : drive.way_back.runs) metres += run.profile.metres();
  vehicle.log(Purpose::kService, metres);
  // This leg is booked already, so a failure that falls due on it happens on the next.
  if (!wear_.empty()) wear_[vehicle.id()].driving_left -= drive.way_back.driving_time();
  vehicle.drive(drive.way_back);
}

}  // namespace fishbone
