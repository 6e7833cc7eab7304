#include <array>

#include "optimizer/forecast/order_choice.hpp"
#include "sim/warehouse/policy_weights.hpp"

namespace fishbone::forecasting {
namespace {

struct TripTimes {
  explicit TripTimes(const Scope& scope) {
    for (const RackId rack : IdRange<RackId>(scope.site.racks())) {
      const Seconds trip = scope.driving.trip(scope.distances.mean_trip(scope.site.rack(rack).slot));
      usual += trip / scope.site.racks();
      longest = std::max(longest, trip);
    }
  }

  Seconds usual{};
  Seconds longest{};
};

class PlannedRules final : public Rules {
 public:
  explicit PlannedRules(const Scope& scope)
      : Rules(scope), trips_(scope), choice_(scope, trips_.usual), gain_(site_.racks()) {}

  void add_stop(RackId rack, StationId last, std::span<const RackId> in_bays) override {
    using namespace policy_weights::when_it_pays;
    if (control_.stops == ForecastControl::Stops::kNone || site_.lines_waiting(rack) == 0) return;
    const SiteState::Rack& state = site_.rack(rack);
    const bool has_order = scope_.distances.floor().has_driving_order;
    const std::size_t end =
        has_order && !state.stops.empty() ? std::ranges::min(state.stops).index() : site_.stations().size();
    const StationId other = last.valid() ? last : state.stops[0];
    const double agvs = scope_.settings.fleet.agvs / static_cast<double>(site_.stations().size());
    std::vector<std::pair<Distance, StationId>> detours;
    for (const StationId station : IdRange<StationId>(end)) {
      if (!state.will_pass(station) || state.will_stop(station) || !site_.is_wanted(rack, station)) continue;
      std::array both{other, station};
      if (!last.valid()) scope_.distances.order_stops(both, state.slot);
      detours.emplace_back(way(rack, both) - way(rack, {&other, 1}), station);
    }
    if (!has_order) std::ranges::sort(detours);
    for (const auto& [detour, station] : detours) {
      Seconds cost =
          scope_.driving.onward(detour) + scope_.driving.presentation() * agvs * kShareOfExtraVisits;
      cost += kQueuing * queue_at(station, in_bays);
      if (cost > kOwnTrip * own_trip(rack, station)) continue;
      site_.send(rack, station);
      return;
    }
  }

 private:
  struct Offer {
    RackId rack;
    double worth = 0;
  };

  bool has_order_to_open() override { return choice_.extend_window(arrived_); }

  void open_next(std::span<StationId> with_room, RackId present) override {
    std::ranges::sort(with_room, {},
                      [&](StationId id) { return std::pair(site_.stations()[id].work_left, id); });
    const auto [order, station] = choice_.best(with_room, present);
    open(order, station);
  }

  std::optional<double> supply_of(const SiteState::Station& station) const override {
    return station.work_due < trips_.longest ? std::optional(station.work_due.count()) : std::nullopt;
  }

  void count_waiting(RackId rack, RackDemand& demand) const override {
    demand.waiting = static_cast<double>(choice_.orders_on_offer());
    demand.of_waiting = choice_.demand_for(rack);
  }

  Fetch choose_rack(Supplies stations, SlotId lone_agv) override {
    const auto [least, first] = stations[0];
    Offer best = best_rack_for(first, lone_agv, {});
    if (!best.rack.valid())
      return {call_ahead(first) ? best_rack_for(first, lone_agv, {}).rack : RackId(), first};
    StationId best_station = first;
    const std::size_t compared = lone_agv.valid() && choice_.extend_window(arrived_)
                                     ? policy_weights::finish_orders::kStationsCompared
                                     : 1;
    for (const auto& [supply, station] : stations.first(std::min(stations.size(), compared)).subspan(1)) {
      const Offer offer = best_rack_for(station, lone_agv, Seconds(supply - least), best.worth);
      if (offer.rack.valid()) std::tie(best, best_station) = std::tuple(offer, station);
    }
    return {best.rack, best_station};
  }

  Seconds queue_at(StationId station, std::span<const RackId> in_bays) const {
    std::size_t places = scope_.settings.fleet.avoids_collisions
                             ? scope_.distances.floor().stations[station].capacity()
                             : in_bays.size();
    Seconds work{};
    for (const RackId rack : in_bays) {
      if (site_.rack(rack).next != station) continue;
      work += site_.work_of(rack, station);
      if (--places == 0) break;
    }
    return work;
  }

  void open(OrderId order, StationId station) {
    choice_.take(order);
    site_.open(order, station, false);
  }

  /// Opens orders of one need beyond the station's places, until one needs a rack to be fetched. Returns
  /// whether one does.
  bool call_ahead(StationId station) {
    // Those orders use up the window, and one place is kept for them.
    const int share_of_window = control_.window / static_cast<int>(site_.stations().size());
    const SiteState::Station& state = site_.stations()[station];
    while (state.open < control_.open_orders - 1 + share_of_window && state.work_due < trips_.longest &&
           choice_.extend_window(arrived_)) {
      const OrderId order = choice_.best_of_one_need(station);
      if (!order.valid()) break;
      open(order, station);
      if (site_.needs_waiting(order) > 0) return true;
    }
    return false;
  }

  /// Returns no rack if none is worth more than `to_beat`.
  Offer best_rack_for(StationId station, SlotId lone_agv, Seconds surplus, double to_beat = 0) {
    using namespace policy_weights::finish_orders;
    const bool has_backlog = choice_.extend_window(arrived_);
    const double places =
        has_backlog ? control_.open_orders * static_cast<double>(site_.stations().size()) : 0;
    racks_.clear();
    OrderId order;
    float gain = 0;
    for (const Call& call : site_.stations()[station].waiting) {
      if (std::exchange(order, call.order) != call.order) {
        const auto age = static_cast<double>(arrived_ - order.index());
        const auto passed = static_cast<double>(site_.opened_since_served(order));
        gain = static_cast<float>(has_backlog ? kForEachOrder + 1.0 / site_.needs_waiting(order) +
                                                    for_neglect(passed / places)
                                              : age * age);
      }
      for (const RackId rack : site_.needs().racks_with(call.need.group)) {
        if (gain_[rack] == 0) racks_.push_back(rack);
        gain_[rack] += gain;
      }
    }
    const double weight_of_fetching = has_backlog ? kFetchingWithBacklog : kFetchingWithoutBacklog;
    const Seconds least_cost = trips_.usual + kForSurplus * surplus;
    Offer best{.worth = to_beat};
    for (const RackId rack : racks_) {
      const float total = std::exchange(gain_[rack], 0);
      if (total <= best.worth * least_cost.count() || site_.rack(rack).is_out) continue;
      const double worth = total / patience(choice_.turnover(rack) * places) /
                           (least_cost + weight_of_fetching * fetching(rack, lone_agv)).count();
      if (worth > best.worth) best = {rack, worth};
    }
    return best;
  }

  TripTimes trips_;
  OrderChoice choice_;

  // Scratch space. The gains are 0 between calls.
  IdVector<RackId, float> gain_;
  std::vector<RackId> racks_;
};

}  // namespace

std::unique_ptr<Rules> planned_rules(const Scope& scope) {
  return std::make_unique<PlannedRules>(scope);
}

}  // namespace fishbone::forecasting
