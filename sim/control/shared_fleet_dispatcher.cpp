#include "sim/control/shared_fleet_dispatcher.hpp"

#include <algorithm>

namespace fishbone {

SharedFleetDispatcher::SharedFleetDispatcher(const DispatchScope& scope, Stock& stock,
                                             DispatchListener& listener, const ControlSettings& control,
                                             const PolicyRegistry& policies)
    : Dispatcher(scope, stock, listener),
      waiting_(scope),
      refills_(scope.slotting, stock, waiting_),
      fleet_(scope.agvs, policies.agv.make(control.agv_policy, scope.site)) {}

Task SharedFleetDispatcher::next_task(AgvId agv, Point at) {
  if (fleet_.report(agv, at)) dispatch();
  return fleet_.take_task(agv);
}

void SharedFleetDispatcher::withdraw(AgvId agv) {
  fleet_.withdraw(agv);
  dispatch();
}

bool SharedFleetDispatcher::needs_an_agv() const {
  if (finished()) return false;
  const auto can_be_fetched = [&](const StationJob& line) {
    return std::ranges::any_of(waiting_.racks_with(line.sku),
                               [&](RackId rack) { return can_fetch(rack) && can_serve(rack, line); });
  };
  for (const StationId station : scope().distances.floor().stations.ids()) {
    if (supply_of(station) && std::ranges::any_of(waiting_.at(station), can_be_fetched)) return true;
  }
  return has_refill_to_start();
}

RackDemand SharedFleetDispatcher::demand_for(RackId rack) {
  RackDemand demand{.done = static_cast<double>(orders_done())};
  count_orders(rack, demand);
  wanted_racks_.clear();
  for (const StationId station : scope().distances.floor().stations.ids()) {
    for (const StationJob& line : waiting_.at(station)) {
      const std::span<const RackId> racks = waiting_.racks_with(line.sku);
      for (const RackId wanted : racks) {
        if (can_fetch(wanted)) wanted_racks_.push_back(place_of(wanted));
        if (wanted != rack) continue;
        demand.of_open += 1 / static_cast<double>(racks.size());
        if (racks.size() == 1) demand.station = station;
      }
    }
  }
  demand.wanted_racks = wanted_racks_;
  return demand;
}

void SharedFleetDispatcher::on_rack_returned(AgvId /*agv*/, RackId rack) {
  // Dispatching waits until the AGV that brought it has asked for a task or withdrawn, as it is the nearest.
  refills_.consider(rack);
}

void SharedFleetDispatcher::add_waiting(const StationJob& line) {
  waiting_.add(line);
  for (const RackId rack : waiting_.racks_with(line.sku)) {
    if (is_standing(rack)) refills_.consider(rack);
  }
}

void SharedFleetDispatcher::dispatch() {
  while (!finished() && !fleet_.idle().empty()) {
    const Task task = next_trip();
    if (task.is_wait()) return;
    listener().task_ready(fleet_.assign(task, place_of(task.rack)));
  }
}

std::span<const std::pair<double, StationId>> SharedFleetDispatcher::next_worst_supplied(std::size_t count) {
  // The last is the station that is being asked.
  next_worst_.resize(std::min(count, by_supply_.size() - 1));
  std::partial_sort_copy(by_supply_.begin(), std::prev(by_supply_.end()), next_worst_.begin(),
                         next_worst_.end());
  return next_worst_;
}

Task SharedFleetDispatcher::next_trip() {
  if (has_refill_to_start()) {
    const Task task = start_refill_trip(refills_.take_next());
    on_refill_trip_started(task.rack);
    return task;
  }
  by_supply_.clear();
  for (const StationId station : scope().distances.floor().stations.ids()) {
    if (const std::optional<double> supply = supply_of(station)) by_supply_.emplace_back(*supply, station);
  }
  // The first station usually gets a rack, so a heap saves sorting them all.
  std::ranges::make_heap(by_supply_, std::greater{});
  for (; !by_supply_.empty(); by_supply_.pop_back()) {
    std::ranges::pop_heap(by_supply_, std::greater{});
    if (const Task task = fetch_for(by_supply_.back().second); !task.is_wait()) return task;
  }
  return {};
}

}  // namespace fishbone
