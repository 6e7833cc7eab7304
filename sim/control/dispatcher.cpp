#include "sim/control/dispatcher.hpp"

#include <algorithm>

namespace fishbone {

Dispatcher::Dispatcher(const DispatchScope& scope, Stock& stock, DispatchListener& listener)
    : scope_(scope),
      stock_(stock),
      listener_(listener),
      racks_due_(scope.distances.floor().all_stations().size()) {
  for (const Rack& rack : scope.slotting.racks) racks_.push_back({.slot = rack.slot});
  for (const Order& order : scope.orders) lines_left_.push_back(order.lines.size());
}

bool Dispatcher::will_stop(RackId rack, StationId station) const {
  return std::ranges::find(racks_[rack].stops, station) != racks_[rack].stops.end();
}

void Dispatcher::add_stop(RackId rack, StationId station) {
  if (will_stop(rack, station)) return;
  racks_[rack].stops.push_back(station);
  racks_[rack].are_stops_in_order = false;
  ++racks_due_[station];
}

Task Dispatcher::start_pick_trip(RackId rack) {
  racks_[rack].on_trip = true;
  racks_[rack].first_open = 0;
  return {Task::Kind::kPickTrip, rack};
}

bool Dispatcher::has_room_for_refill() const {
  // Twice the places, so that a rack is at hand whenever one comes free.
  const Floor& floor = scope_.distances.floor();
  for (const StationId station : floor.refill_station_ids()) {
    if (std::cmp_less(racks_due_[station], 2 * floor.station(station).capacity())) return true;
  }
  return floor.refill_stations.empty();
}

StationId Dispatcher::station_for_refill(RackId rack) const {
  const Floor& floor = scope_.distances.floor();
  if (floor.refill_stations.empty())
    return StationId(std::ranges::min_element(racks_due_) - racks_due_.begin());
  const auto rank = [&](StationId station) {
    return std::pair(racks_due_[station], scope_.distances.way_through({&station, 1}, slot_of(rack)));
  };
  StationId best;
  for (const StationId station : floor.refill_station_ids()) {
    if (!best.valid() || rank(station) < rank(best)) best = station;
  }
  return best;
}

Task Dispatcher::start_refill_trip(RackId rack) {
  racks_[rack].on_trip = true;
  racks_[rack].refilling = true;
  add_stop(rack, station_for_refill(rack));
  return {Task::Kind::kRefillTrip, rack};
}

void Dispatcher::bind(RackId rack, const StationJob& line) {
  stock_.promise(rack, line.sku, line.quantity);
  racks_[rack].lines.push_back(line);
  add_stop(rack, line.station);
}

void Dispatcher::bind_units(RackId rack, StationJob line, double units) {
  if (units < line.quantity) ++further_parts_[{line.order, line.sku}];
  line.quantity = units;
  bind(rack, line);
}

std::optional<StationId> Dispatcher::next_station(RackId rack) {
  RackState& state = racks_[rack];
  if (!state.refilling) on_rack_ready_to_leave(rack);
  if (state.stops.empty()) {
    state.first_open = kClosed;
    return std::nullopt;
  }
  if (!std::exchange(state.are_stops_in_order, true))
    scope_.distances.order_stops(state.stops, state.slot, last_stop(rack));
  const StationId next = state.stops.front();
  if (!state.refilling && scope_.distances.floor().has_driving_order) state.first_open = next.index();
  return next;
}

std::optional<StationJob> Dispatcher::next_job(RackId rack, StationId station) {
  RackState& state = racks_[rack];
  if (state.refilling) {
    if (const SkuId sku = stock_.next_to_refill(rack); sku.valid())
      return StationJob{.sku = sku, .quantity = stock_.units_missing(rack, sku), .station = station};
  } else if (const auto line = std::ranges::find(state.lines, station, &StationJob::station);
             line != state.lines.end()) {
    StationJob job = *line;
    state.lines.erase(line);
    if (const auto parts = further_parts_.find({job.order, job.sku}); parts != further_parts_.end()) {
      job.step = StationJob::Step::kTakePart;
      if (--parts->second == 0) further_parts_.erase(parts);
    }
    on_line_begun(job);
    return job;
  }
  state.visited.push_back(station);
  std::erase(state.stops, station);
  --racks_due_[station];
  on_rack_served(rack, station);
  return std::nullopt;
}

void Dispatcher::job_done(RackId rack, const StationJob& job) {
  if (!job.order.valid()) {
    stock_.refill(rack, job.sku);
    return;
  }
  item_taken(rack, job);
  item_put(job);
}

void Dispatcher::item_taken(RackId rack, const StationJob& line) {
  stock_.take(rack, line.sku, line.quantity);
  if (line.step == StationJob::Step::kTakePart) {
    listener_.part_picked(rack, line);
  } else {
    listener_.line_picked(rack, line);
    --lines_left_[line.order];
  }
  on_item_taken(rack, line);
}

void Dispatcher::item_put(const StationJob& line) {
  if (lines_left_[line.order] > 0) return;
  ++orders_done_;
  listener_.order_done(line.order);
  on_order_done(line.station);
}

bool Dispatcher::has_line(RackId rack, StationId station) const {
  return std::ranges::count(racks_[rack].lines, station, &StationJob::station) > 0;
}

void Dispatcher::rack_returned(AgvId agv, RackId rack, SlotId slot) {
  RackState& state = racks_[rack];
  listener_.rack_returned(rack, state.slot, slot);
  state.slot = slot;
  state.on_trip = state.refilling = false;
  state.visited.clear();
  on_rack_returned(agv, rack);
}

}  // namespace fishbone
