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
  while (!by_supply_.empty()) {
    const auto neediest = std::ranges::min_element(by_supply_);
    if (const RackId rack = choose_rack(neediest->second, lone_agv); rack.valid()) {
      site_.take_out(rack);
      send(rack, neediest->second);
      return rack;
    }
    by_supply_.erase(neediest);
  }
  return {};
}

}  // namespace fishbone::forecasting
