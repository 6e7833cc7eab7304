#include "optimizer/forecast/site_state.hpp"

namespace fishbone::forecasting {

SiteState::SiteState(const Needs& needs, const Slotting& slotting, const Distances& distances,
                     Seconds presentation)
    : needs_(needs),
      distances_(distances),
      presentation_(presentation),
      stations_(distances.floor().stations.size(), {.interest = IdVector<GroupId, Interest>(needs.groups())}),
      orders_(needs.orders()),
      lines_waiting_(needs.groups()),
      stations_interested_(needs.groups()),
      contention_(needs.groups()),
      is_on_rack_(needs.groups()) {
  for (const fishbone::Rack& rack : slotting.racks) racks_.push_back({rack.slot});
}

bool SiteState::is_wanted(RackId rack, StationId station) const {
  return std::ranges::any_of(needs_.groups_on(rack),
                             [&](GroupId group) { return stations_[station].interest[group].waiting > 0; });
}

Seconds SiteState::work_of(RackId rack, StationId station) const {
  Seconds work = presentation_;
  for (const Call& call : racks_[rack].calls) {
    if (call.station == station) work += Seconds(call.need.work_s);
  }
  return work;
}

void SiteState::add_interest(Station& station, GroupId group, Interest more) {
  Interest& interest = station.interest[group];
  const bool had_any = interest.waiting + interest.coming > 0;
  interest = {interest.waiting + more.waiting, interest.coming + more.coming};
  if (had_any == (interest.waiting + interest.coming > 0)) return;
  stations_interested_[group] += had_any ? -1 : 1;
  contention_[group] = std::min(1.0F, static_cast<float>(stations_interested_[group]) /
                                          static_cast<float>(needs_.racks_with(group).size()));
}

void SiteState::bind(RackId rack, const Call& call) {
  Station& station = stations_[call.station];
  Rack& state = racks_[rack];
  state.calls.push_back(call);
  station.work_due += Seconds(call.need.work_s);
  if (state.will_stop(call.station)) return;
  state.stops.push_back(call.station);
  station.work_due += presentation_;
  ++station.racks_due;
  for (const GroupId group : needs_.groups_on(rack)) add_interest(station, group, {.coming = 1});
}

void SiteState::open(OrderId order, StationId station, bool any_passing) {
  Station& state = stations_[station];
  ++state.open;
  orders_[order].opened_when_served = ++opened_;
  for (const Need& need : needs_.of(order)) {
    ++orders_[order].unserved;
    state.work_left += Seconds(need.work_s);
    RackId serving;
    for (const RackId rack : needs_.racks_with(need.group)) {
      if (!racks_[rack].will_pass(station)) continue;
      if (racks_[rack].will_stop(station) || (any_passing && !serving.valid())) serving = rack;
    }
    if (serving.valid()) {
      bind(serving, {order, station, need});
    } else {
      state.waiting.push_back({order, station, need});
      add_interest(state, need.group, {.waiting = 1});
      ++orders_[order].waiting;
      lines_waiting_[need.group] += static_cast<int>(need.lines);
    }
  }
}

void SiteState::take_out(RackId rack) {
  racks_[rack].is_out = true;
  racks_[rack].first_open = StationId(0);
  racks_[rack].visited.clear();
}

void SiteState::send(RackId rack, StationId station) {
  Station& state = stations_[station];
  for (const GroupId group : needs_.groups_on(rack)) is_on_rack_[group] = 1;
  std::erase_if(state.waiting, [&](const Call& call) {
    if (is_on_rack_[call.need.group] == 0) return false;
    add_interest(state, call.need.group, {.waiting = -1});
    --orders_[call.order].waiting;
    orders_[call.order].opened_when_served = opened_;
    lines_waiting_[call.need.group] -= static_cast<int>(call.need.lines);
    bind(rack, call);
    return true;
  });
  for (const GroupId group : needs_.groups_on(rack)) is_on_rack_[group] = 0;
}

StationId SiteState::set_off(RackId rack) {
  Rack& state = racks_[rack];
  distances_.order_stops(state.stops, state.slot, state.visited.empty() ? StationId() : state.visited.back());
  state.next = state.stops.empty() ? StationId() : state.stops.front();
  if (!state.next.valid() || distances_.floor().has_driving_order) state.first_open = state.next;
  return state.next;
}

std::optional<Call> SiteState::serve_call(RackId rack) {
  Rack& state = racks_[rack];
  Station& station = stations_[state.next];
  const auto next = std::ranges::find(state.calls, state.next, &Call::station);
  if (next == state.calls.end()) {
    station.work_due -= presentation_;
    --station.racks_due;
    for (const GroupId group : needs_.groups_on(rack)) add_interest(station, group, {.coming = -1});
    state.stops.erase(state.stops.begin());
    state.visited.push_back(std::exchange(state.next, {}));
    return std::nullopt;
  }
  const Call call = *next;
  state.calls.erase(next);
  station.work_due -= Seconds(call.need.work_s);
  station.work_left -= Seconds(call.need.work_s);
  if (--orders_[call.order].unserved == 0) --station.open;
  return call;
}

void SiteState::put_back(RackId rack, SlotId slot) {
  racks_[rack].is_out = false;
  racks_[rack].slot = slot;
}

}  // namespace fishbone::forecasting
