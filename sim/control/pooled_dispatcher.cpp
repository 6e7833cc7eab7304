#include "sim/control/pooled_dispatcher.hpp"

#include <algorithm>

namespace fishbone {

PooledDispatcher::PooledDispatcher(const DispatchScope& scope, Stock& stock, DispatchListener& listener,
                                   const ControlSettings& control, const PolicyRegistry& policies)
    : Dispatcher(scope, stock, listener),
      most_open_(control.open_orders),
      makes_further_stops_(control.stop_policy != "never"),
      order_policy_(policies.order.make(control.order_policy)),
      rack_policy_(policies.rack.make(control.rack_policy)),
      open_count_(scope.distances.floor().stations.size()),
      waiting_(scope),
      refills_(scope.slotting, stock, waiting_),
      fleet_(scope.agvs, policies.agv.make(control.agv_policy)) {
  for (const OrderId id : IdRange<OrderId>(scope.orders.size())) backlog_.push_back(id);
}

bool PooledDispatcher::is_coming(SkuId sku, StationId station) const {
  return std::ranges::any_of(waiting_.racks_with(sku), [&](RackId rack) {
    if (will_pass(rack, station) && will_stop(rack, station)) return true;
    return waiting_.count_for(rack) > 0 &&
           std::ranges::any_of(scope().slotting.racks[rack].bins, [&](SkuId other) {
             return std::ranges::count(waiting_.of(other), station, &StationJob::station) > 0;
           });
  });
}

void PooledDispatcher::release(std::size_t count) {
  released_ = count;
  open_orders();
}

void PooledDispatcher::on_order_done(StationId station) {
  --open_count_[station];
  open_orders();
}

void PooledDispatcher::open_orders() {
  while (!stopped() && first_unopened_ < released_) {
    with_room_.clear();
    for (const StationId station : open_count_.ids()) {
      if (open_count_[station] < most_open_) with_room_.push_back(station);
    }
    if (with_room_.empty()) break;
    std::ranges::sort(with_room_, {},
                      [&](StationId id) { return std::tuple(open_count_[id], racks_due(id), id); });
    const auto unopened = std::span(backlog_).subspan(first_unopened_, released_ - first_unopened_);
    const OrderPolicy::Choice choice = order_policy_->choose(unopened, with_room_, *this);
    const auto chosen =
        unopened.begin() + static_cast<std::ptrdiff_t>(checked_choice(choice.order, unopened.size()));
    std::rotate(unopened.begin(), chosen, chosen + 1);
    open(backlog_[first_unopened_++], with_room_[checked_choice(choice.station, with_room_.size())]);
  }
  dispatch();
}

void PooledDispatcher::open(OrderId id, StationId station) {
  ++open_count_[station];
  listener().order_opened(id, station);
  for (const OrderLine& line : order(id).lines) add_line({id, line.sku, line.quantity, station});
}

void PooledDispatcher::add_line(const StationJob& line) {
  const auto racks = waiting_.racks_with(line.sku);
  RackId passing;
  for (const RackId rack : racks) {
    if (!will_pass(rack, line.station) || !can_serve(rack, line)) continue;
    if ((makes_further_stops_ && !passing.valid()) || will_stop(rack, line.station)) passing = rack;
  }
  if (passing.valid()) {
    const double units = portion(passing, line);
    bind_units(passing, line, units);
    if (units < line.quantity) add_line({line.order, line.sku, line.quantity - units, line.station});
    return;
  }
  waiting_.add(line);
  for (const RackId rack : racks) request_refills(rack);
}

void PooledDispatcher::request_refills(RackId rack) {
  if (is_standing(rack)) refills_.consider(rack);
}

void PooledDispatcher::on_rack_returned(AgvId /*agv*/, RackId rack) {
  // Dispatching waits until the AGV that brought it has asked for a task or withdrawn, as it is the nearest.
  request_refills(rack);
}

bool PooledDispatcher::can_fetch(RackId rack, const StationJob& line) const {
  return is_standing(rack) && !refills_.holds(rack) && can_serve(rack, line);
}

bool PooledDispatcher::can_be_supplied(StationId station) const {
  return std::ranges::any_of(waiting_.at(station), [&](const StationJob& line) {
    return std::ranges::any_of(waiting_.racks_with(line.sku),
                               [&](RackId rack) { return can_fetch(rack, line); });
  });
}

bool PooledDispatcher::needs_an_agv() const {
  if (finished()) return false;
  for (const StationId station : open_count_.ids()) {
    if (can_be_supplied(station)) return true;
  }
  return !refills_.empty() && has_room_for_refill();
}

RackId PooledDispatcher::choose_rack(StationId station) {
  options_.clear();
  for (const StationJob& line : waiting_.at(station)) {
    for (const RackId rack : waiting_.racks_with(line.sku)) {
      if (!can_fetch(rack, line)) continue;
      const int lines = waiting_.count_for(rack);
      const auto listed = lines > 1 ? std::ranges::find(options_, rack, &RackOption::rack) : options_.end();
      if (listed != options_.end()) {
        listed->oldest = std::min(listed->oldest, line.order);
      } else {
        options_.push_back({rack, lines, line.order, scope().distances.mean_trip(slot_of(rack))});
      }
    }
  }
  return options_[checked_choice(rack_policy_->choose(options_), options_.size())].rack;
}

Task PooledDispatcher::start_trip_for_waiting_lines(RackId rack) {
  return start_trip_for_lines_at(rack, StationId());
}

Task PooledDispatcher::start_trip_for_lines_at(RackId rack, StationId station) {
  const Task task = start_pick_trip(rack);
  for (const SkuId sku : scope().slotting.racks[rack].bins) {
    lines_.assign(waiting_.of(sku).begin(), waiting_.of(sku).end());
    for (const StationJob& line : lines_) {
      const double units = portion(rack, line);
      if (units == 0 || (station.valid() && line.station != station)) continue;
      waiting_.reduce(line, units);
      bind_units(rack, line, units);
    }
  }
  return task;
}

/// Refills come first; then the station that the fewest racks are due at is supplied.
Task PooledDispatcher::next_trip() {
  if (!refills_.empty() && has_room_for_refill()) return start_refill_trip(refills_.take_next());
  StationId neediest;
  for (const StationId station : open_count_.ids()) {
    if ((!neediest.valid() || racks_due(station) < racks_due(neediest)) && can_be_supplied(station))
      neediest = station;
  }
  if (!neediest.valid()) return {};
  const RackId rack = choose_rack(neediest);
  return makes_further_stops_ ? start_trip_for_waiting_lines(rack) : start_trip_for_lines_at(rack, neediest);
}

void PooledDispatcher::dispatch() {
  while (!finished() && !fleet_.idle().empty()) {
    const Task task = next_trip();
    if (task.is_wait()) return;
    listener().task_ready(fleet_.assign(task, place_of(task.rack)));
  }
}

Task PooledDispatcher::next_task(AgvId agv, Point at) {
  if (fleet_.report(agv, at)) dispatch();
  return fleet_.take_task(agv);
}

void PooledDispatcher::withdraw(AgvId agv) {
  fleet_.withdraw(agv);
  dispatch();
}

}  // namespace fishbone
