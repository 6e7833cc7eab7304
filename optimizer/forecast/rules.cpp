#include "optimizer/forecast/rules.hpp"

namespace fishbone::forecasting {

void Rules::open_orders(std::size_t arrived, RackId present) {
  arrived_ = arrived;
  while (has_order_to_open()) {
    with_room_.clear();
    for (const StationId id : site_.stations().ids()) {
      if (site_.stations()[id].open < control_.open_orders) with_room_.push_back(id);
    }
    if (with_room_.empty()) return;
    open_next(with_room_, present);
  }
}

RackId Rules::start_trip(SlotId lone_agv) {
  by_supply_.clear();
  for (const StationId id : site_.stations().ids()) {
    if (const std::optional<double> supply = supply_of(site_.stations()[id]))
      by_supply_.emplace_back(*supply, id);
  }
  std::ranges::sort(by_supply_);
  for (Supplies stations = by_supply_; !stations.empty(); stations = stations.subspan(1)) {
    if (const auto [rack, station] = choose_rack(stations, lone_agv); rack.valid()) {
      site_.take_out(rack);
      send(rack, station);
      return rack;
    }
  }
  return {};
}

Distance Rules::way(RackId rack, std::span<const StationId> stops) const {
  return scope_.distances.trip(site_.rack(rack).slot, stops).total();
}

Seconds Rules::own_trip(RackId rack, StationId station) const {
  return scope_.driving.trip(way(rack, {&station, 1}));
}

Seconds Rules::fetching(RackId rack, SlotId lone_agv) const {
  if (!lone_agv.valid()) return {};
  const auto& slots = scope_.distances.floor().slots;
  return Seconds(rectilinear_metres(slots[lone_agv].at, slots[site_.rack(rack).slot].at) /
                 scope_.settings.fleet.empty_mps);
}

RackDemand Rules::demand_for(RackId rack) {
  RackDemand demand;
  count_waiting(rack, demand);
  wanted_racks_.clear();
  for (const SiteState::Station& station : site_.stations()) {
    demand.open += station.open;
    for (const Call& call : station.waiting) {
      const std::span<const RackId> racks = site_.needs().racks_with(call.need.group);
      for (const RackId wanted : racks) {
        const SiteState::Rack& state = site_.rack(wanted);
        if (!state.is_out) wanted_racks_.push_back(scope_.distances.floor().slots[state.slot].at);
        if (wanted != rack) continue;
        demand.of_open += call.need.lines / static_cast<double>(racks.size());
        if (racks.size() == 1) demand.station = call.station;
      }
    }
  }
  demand.done = static_cast<double>(site_.orders_opened()) - demand.open;
  demand.wanted_racks = wanted_racks_;
  return demand;
}

}  // namespace fishbone::forecasting
