#include <array>

#include "optimizer/forecast/order_choice.hpp"
#include "sim/warehouse/policy_weights.hpp"

namespace fishbone::forecasting {
namespace {

/// Returns the time of a trip to one station, without the stop there.
Seconds trip_time(const Scope& scope, Distance loaded) {
  const Driving& driving = scope.driving;
  return driving.halts_when_empty() + driving.inbound(loaded) + driving.outbound({}) +
         2 * scope.settings.fleet.lift;
}

struct TripTimes {
  explicit TripTimes(const Scope& scope) {
    for (const RackId rack : IdRange<RackId>(scope.site.racks())) {
      const Seconds trip = trip_time(scope, scope.distances.mean_trip(scope.site.rack(rack).slot));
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
      if (cost > trip_time(scope_, way(rack, {&station, 1}))) continue;
      site_.send(rack, station);
      return;
    }
  }

 private:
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

  RackId choose_rack(StationId station, SlotId lone_agv) override {
    const RackId rack = best_rack_for(station, lone_agv);
    return !rack.valid() && call_ahead(station) ? best_rack_for(station, lone_agv) : rack;
  }

  Distance way(RackId rack, std::span<const StationId> stops) const {
    return scope_.distances.trip(site_.rack(rack).slot, stops).total();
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

  RackId best_rack_for(StationId station, SlotId lone_agv) {
    using namespace policy_weights::finish_orders;
    const bool has_backlog = choice_.extend_window(arrived_);
    racks_.clear();
    OrderId order;
    float gain = 0;
    for (const Call& call : site_.stations()[station].waiting) {
      if (std::exchange(order, call.order) != call.order) {
        const auto age = static_cast<float>(arrived_ - order.index());
        gain = has_backlog
                   ? static_cast<float>(kForEachOrder) + 1 / static_cast<float>(site_.needs_waiting(order))
                   : age * age;
      }
      for (const RackId rack : site_.needs().racks_with(call.need.group)) {
        if (gain_[rack] == 0) racks_.push_back(rack);
        gain_[rack] += gain;
      }
    }
    const Floor& floor = scope_.distances.floor();
    const double weight_of_fetching = has_backlog ? kFetchingWithBacklog : kFetchingWithoutBacklog;
    const double trips_a_metre =
        lone_agv.valid() ? weight_of_fetching / scope_.settings.fleet.empty_mps / trips_.usual.count() : 0;
    const Point agv = lone_agv.valid() ? floor.slots[lone_agv].at : Point{};
    RackId best;
    double best_worth = 0;
    for (const RackId rack : racks_) {
      const float total = std::exchange(gain_[rack], 0);
      if (total <= best_worth || site_.rack(rack).is_out) continue;
      const double worth =
          total / (1 + trips_a_metre * rectilinear_metres(agv, floor.slots[site_.rack(rack).slot].at));
      if (worth <= best_worth) continue;
      best = rack;
      best_worth = worth;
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
