#include "sim/engine/driver.hpp"

namespace fishbone {

Driver::Driver(const Yard& yard, Vehicle& vehicle, NodeId start, Dispatcher& dispatcher, Stations& stations,
               RackReturns& returns, Seconds lift_time)
    : yard_(yard),
      vehicle_(vehicle),
      dispatcher_(dispatcher),
      stations_(stations),
      returns_(returns),
      lift_time_(lift_time),
      empty_(yard, vehicle, start) {}

void Driver::work() {
  while (true) {
    const Task task = await_task();
    if (task.kind == Task::Kind::kGoHome) {
      empty_.go_home();
      continue;
    }
    make_trip(task);
    if (vehicle_.battery().is_low() && !dispatcher_.finished()) charge(false);
  }
}

Task Driver::await_task() {
  while (true) {
    const Task task = dispatcher_.next_task(vehicle_.id(), vehicle_.at());
    if (!task.is_wait()) return task;
    if (task.kind == Task::Kind::kWaitForRack) {
      empty_.rest(Activity::kRackWait, {"rack", task.rack.index(), task.holder});
    } else if (empty_.make_way(true)) {
      continue;
    } else if (vehicle_.battery().is_worth_topping_up() && yard_.chargers.has_one_to_spare() &&
               !dispatcher_.finished()) {
      charge(true);
    } else {
      empty_.rest(Activity::kIdle, {});
    }
  }
}

void Driver::charge(bool only_while_idle) {
  dispatcher_.withdraw(vehicle_.id());
  yard_.chargers.join_queue(vehicle_.id());
  NodeId charger;
  while (!(charger = yard_.chargers.take(vehicle_.id(), vehicle_.at())).valid()) {
    empty_.rest(Activity::kCharging,
                {"a charger, of which there are", yard_.distances.floor().chargers.size()});
    if (dispatcher_.finished()) {
      yard_.chargers.leave_queue(vehicle_.id());
      return;
    }
  }
  empty_.go_to_charger(charger);
  vehicle_.stand(Activity::kCharging, yard_.kernel.now());
  // It looks up this often to see whether it is needed, or the run is over.
  constexpr Seconds kSlice{30};
  Battery& battery = vehicle_.battery();
  for (Seconds left = battery.time_to_charge(); left > Seconds{} && !dispatcher_.finished(); left -= kSlice) {
    yard_.kernel.sleep_until(yard_.kernel.now() + std::min(left, kSlice));
    battery.charge(std::min(left, kSlice));
    if (only_while_idle && !battery.is_low() &&
        (dispatcher_.needs_an_agv() || yard_.chargers.is_anyone_waiting()))
      break;
  }
  vehicle_.stand(Activity::kIdle, yard_.kernel.now());
  empty_.finish_charging();
}

/// Returns once the vehicle has a place in the bay, and is at its entry or on its way there.
void Driver::leave_slot_for(StationId station, NodeId slot) {
  if (stations_.visit_timer() && yard_.roads.can_turn_back(station)) {
    // In the end a rack waits for a certain place, so that none is turned back for ever.
    constexpr int kMostTentativeDrives = 3;
    for (int attempts = 0; !try_to_reach(station, slot, attempts < kMostTentativeDrives); ++attempts)
      stations_.count_turn_back();
  } else {
    stations_.bay(station).admit(vehicle_, false);
    drive_to_place(station, slot);
  }
}

void Driver::drive_to_place(StationId station, NodeId slot) {
  yard_.roads.drive_to_entry(vehicle_, slot, station, stations_.bay(station).entry_of(vehicle_),
                             yard_.kernel.now());
  yard_.claims.rack_left(vehicle_.id());
}

/// Returns false if the vehicle set off without a place, found none, and stands in its slot again.
bool Driver::try_to_reach(StationId station, NodeId slot, bool may_drive_tentatively) {
  Roads& roads = yard_.roads;
  Bay& bay = stations_.bay(station);
  Roads::TentativeDrive drive;
  const Seconds way = roads.time_to_station(vehicle_, slot, station);
  const auto is_allowed = [&] { return may_drive_tentatively && !roads.are_crowded(); };
  const auto on_admission = [&] {
    roads.give_up_way_back(vehicle_, drive);
    yard_.claims.rack_left(vehicle_.id());
  };
  if (bay.admit_or_expect(vehicle_, {way, stations_.visit_timer(), is_allowed, on_admission})) {
    drive_to_place(station, slot);
    return true;
  }
  drive = roads.drive_tentatively(vehicle_, slot, station, yard_.kernel.now());
  yard_.kernel.sleep_until(vehicle_.ready());
  if (!bay.withdraw(vehicle_)) return true;
  vehicle_.stand(Activity::kBlocked, yard_.kernel.now());
  roads.turn_back(vehicle_, drive);
  yard_.kernel.sleep_until(vehicle_.ready());
  return false;
}

SlotId Driver::claim_slot_after(StationId last) {
  return returns_.claim_slot(vehicle_.id(), last, vehicle_.rack(),
                             [this] { return dispatcher_.demand_for(vehicle_.rack()); });
}

/// A rack that may not wait in its bay for a place at the next station waits in a slot.
void Driver::change_station(StationId last, StationId next) {
  const Distances& distances = yard_.distances;
  if (stations_.admit_from_bay(last, next, vehicle_)) {
    stations_.bay(last).leave(yard_.roads.drive_to_entry(vehicle_, distances.floor().station(last).exit(),
                                                         next, stations_.bay(next).entry_of(vehicle_),
                                                         yard_.kernel.now()));
    return;
  }
  const SlotId slot = claim_slot_after(last);
  stations_.count_turn_back();
  vehicle_.log_detour(
      (distances.to_slot(last, slot) + distances.to_station(slot, next) - distances.between(last, next))
          .metres());
  stations_.bay(last).leave(yard_.roads.drive_to_slot(vehicle_, last, slot, yard_.kernel.now()));
  yard_.kernel.sleep_until(vehicle_.ready());
  leave_slot_for(next, distances.floor().slots[slot].node);
}

/// Returns the last station, at the end of whose bay the vehicle then stands.
StationId Driver::visit_stations(NodeId slot) {
  StationId last;
  while (const std::optional<StationId> next = dispatcher_.next_station(vehicle_.rack())) {
    if (last.valid()) {
      change_station(last, *next);
    } else {
      leave_slot_for(*next, slot);
    }
    stations_.pass_through(*next, vehicle_);
    last = *next;
  }
  return last;
}

void Driver::make_trip(const Task& task) {
  Kernel& kernel = yard_.kernel;
  const SlotId origin = dispatcher_.slot_of(task.rack);
  empty_.set_off_for(origin, task.from_home);
  vehicle_.lift(task.rack, task.kind == Task::Kind::kRefillTrip, kernel.now(), lift_time_);
  kernel.sleep_until(vehicle_.ready());

  const StationId last = visit_stations(yard_.distances.floor().slots[origin].node);

  const SlotId slot = claim_slot_after(last);
  const Seconds clear = yard_.roads.drive_to_slot(vehicle_, last, slot, kernel.now());
  vehicle_.drop(lift_time_);
  stations_.bay(last).leave(clear);
  kernel.sleep_until(vehicle_.ready());
  empty_.dropped_rack_in(slot);
  dispatcher_.rack_returned(vehicle_.id(), task.rack, slot);
}

}  // namespace fishbone
