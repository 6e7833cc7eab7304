#include "sim/warehouse/duration_of_stay.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace fishbone {

DurationOfStay::DurationOfStay(const Distances& distances, const Slotting& slotting)
    : distances_(distances),
      mean_inbound_m_(distances.floor().slots.size()),
      price_m_(mean_inbound_m_.size()) {
  const auto& stations = distances.floor().stations;
  for (const StationId station : stations.ids()) {
    for (const SlotId slot : mean_inbound_m_.ids())
      mean_inbound_m_[slot] +=
          distances.to_station(slot, station).metres() / static_cast<double>(stations.size());
  }
  // Turnover falls steeply over the first ranks, so the classes grow with the rank.
  IdVector<SlotId, ClassId> class_of(price_m_.size());
  double rank = 0;
  for (const SlotId slot : distances.slots_nearest_first())
    class_of[slot] = ClassId(static_cast<std::size_t>(2 * std::log2(1 + rank++ / 16)));
  classes_.resize(class_of[distances.slots_nearest_first().back()].index() + 1);
  for (const Rack& rack : slotting.racks) {
    racks_.push_back({class_of[rack.slot]});
    ++classes_[class_of[rack.slot]].racks;
  }
}

double DurationOfStay::orders_between_trips(const RackRecord& rack, const RackDemand& demand) const {
  constexpr double kTripsOfPrior = 2;
  const TurnoverClass& peers = classes_[rack.turnover_class];
  const double orders = demand.done + demand.open / 2 + 1;
  return (orders + kTripsOfPrior * orders * peers.racks / (peers.trips + 1)) / (rack.trips + kTripsOfPrior);
}

/// Each order that wants the rack adds to its chance of being called. Several are usually served by one trip,
/// and not the soonest possible, so they count for less than their share of the orders.
double DurationOfStay::expected_stay(const RackRecord& rack, const RackDemand& demand) const {
  constexpr double kWeightOfOrders = 0.5;
  const double wanted =
      demand.of_open / (demand.open + 1) + demand.of_waiting / (demand.waiting + demand.open + 1);
  return 1 / (1 / orders_between_trips(rack, demand) + kWeightOfOrders * wanted);
}

/// If the racks stood in the order of their stays, these prices would leave none wanting to swap.
void DurationOfStay::set_prices(const RackDemand& demand) {
  const RackDemand unwanted{.open = demand.open, .waiting = demand.waiting, .done = demand.done};
  std::vector<double> stays;
  for (const RackRecord& rack : racks_)
    stays.push_back(rack.stay > 0 ? rack.stay : expected_stay(rack, unwanted));
  std::ranges::sort(stays);
  const std::vector<SlotId>& slots = distances_.slots_nearest_first();
  for (std::size_t rank = std::min(stays.size(), slots.size() - 1); rank-- > 0;) {
    const Distance further = distances_.mean_trip(slots[rank + 1]) - distances_.mean_trip(slots[rank]);
    price_m_[slots[rank]] = price_m_[slots[rank + 1]] + further.metres() / stays[rank];
  }
}

SlotId DurationOfStay::put_away(RackId rack, StationId last, const RackDemand& demand,
                                std::span<const SlotId> free) {
  RackRecord& record = racks_[rack];
  ++record.trips;
  ++classes_[record.turnover_class].trips;
  record.stay = expected_stay(record, demand);
  if (trips_++ == next_pricing_) {
    set_prices(demand);
    constexpr std::size_t kPricingsARound = 8;
    next_pricing_ = trips_ + std::min(trips_, racks_.size()) / kPricingsARound;
  }
  offers_.clear();
  for (const SlotId slot : free) {
    const double inbound =
        demand.station.valid() ? distances_.to_station(slot, demand.station).metres() : mean_inbound_m_[slot];
    offers_.emplace_back(distances_.to_slot(last, slot).metres() + inbound + price_m_[slot] * record.stay,
                         slot);
  }
  constexpr std::size_t kSlotsCompared = 16;
  const auto end = offers_.begin() + static_cast<std::ptrdiff_t>(std::min(offers_.size(), kSlotsCompared));
  std::partial_sort(offers_.begin(), end, offers_.end());
  offers_.erase(end, offers_.end());
  for (auto& [metres, slot] : offers_) {
    double empty_m = demand.wanted_racks.empty() ? 0 : std::numeric_limits<double>::infinity();
    for (const Point wanted : demand.wanted_racks)
      empty_m = std::min(empty_m, rectilinear_metres(distances_.floor().slots[slot].at, wanted));
    metres += empty_m;
  }
  return std::ranges::min(offers_).second;
}

}  // namespace fishbone
