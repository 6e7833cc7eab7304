#include <array>

#include "optimizer/forecast/order_choice.hpp"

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
    for (const RackId rack : IdRange<RackId>(scope.books.racks())) {
      const Seconds trip = trip_time(scope, scope.distances.mean_trip(scope.books.rack(rack).slot));
      usual += trip / scope.books.racks();
      longest = std::max(longest, trip);
    }
  }

  Seconds usual{};
  Seconds longest{};
};

class PlannedRules final : public Rules {
 public:
  explicit PlannedRules(const Scope& scope)
      : scope_(scope),
        books_(scope.books),
        control_(scope.settings.control),
        trips_(scope),
        choice_(scope, trips_.usual),
        gain_(books_.racks()) {}

  void open_orders(std::size_t arrived, RackId present) override {
    arrived_ = arrived;
    const auto& stations = books_.stations();
    while (choice_.extend_window(arrived)) {
      books_.list_stations_with_room(control_.open_orders, stations_);
      if (stations_.empty()) return;
      std::ranges::sort(stations_, {}, [&](StationId id) { return std::pair(stations[id].work_left, id); });
      const auto [order, station] = choice_.best(stations_, present);
      open(order, station);
    }
  }

  RackId start_trip(SlotId lone_agv) override {
    const auto& stations = books_.stations();
    stations_.clear();
    for (const StationId id : stations.ids()) {
      if (stations[id].work_due < trips_.longest) stations_.push_back(id);
    }
    while (!stations_.empty()) {
      const auto neediest =
          std::ranges::min_element(stations_, {}, [&](StationId id) { return stations[id].work_due; });
      RackId rack = best_rack_for(*neediest, lone_agv);
      if (!rack.valid() && call_ahead(*neediest)) rack = best_rack_for(*neediest, lone_agv);
      if (rack.valid()) {
        books_.take_out(rack);
        books_.send(rack, *neediest);
        return rack;
      }
      stations_.erase(neediest);
    }
    return {};
  }

  void add_stop(RackId rack, StationId last, std::span<const RackId> in_bays) override {
    if (control_.stops == ForecastControl::Stops::kNone || books_.lines_waiting(rack) == 0) return;
    const Books::Rack& state = books_.rack(rack);
    const bool has_order = scope_.distances.floor().has_driving_order;
    const std::size_t end =
        has_order && !state.stops.empty() ? std::ranges::min(state.stops).index() : books_.stations().size();
    const StationId other = last.valid() ? last : state.stops[0];
    const double agvs = scope_.settings.fleet.agvs / static_cast<double>(books_.stations().size());
    std::vector<std::pair<Distance, StationId>> detours;
    for (const StationId station : IdRange<StationId>(end)) {
      if (!state.will_pass(station) || state.will_stop(station) || !books_.is_wanted(rack, station)) continue;
      std::array both{other, station};
      if (!last.valid()) scope_.distances.order_stops(both, state.slot);
      detours.emplace_back(way(rack, both) - way(rack, {&other, 1}), station);
    }
    if (!has_order) std::ranges::sort(detours);
    for (const auto& [detour, station] : detours) {
      Seconds cost = scope_.driving.onward(detour) + scope_.driving.presentation() * agvs / 2;
      cost += 2 * queue_at(station, in_bays);
      if (cost > trip_time(scope_, way(rack, {&station, 1}))) continue;
      books_.send(rack, station);
      return;
    }
  }

 private:
  Distance way(RackId rack, std::span<const StationId> stops) const {
    return scope_.distances.trip(books_.rack(rack).slot, stops).total();
  }

  Seconds queue_at(StationId station, std::span<const RackId> in_bays) const {
    std::size_t places = scope_.settings.fleet.avoids_collisions
                             ? scope_.distances.floor().stations[station].capacity()
                             : in_bays.size();
    Seconds work{};
    for (const RackId rack : in_bays) {
      if (books_.rack(rack).next != station) continue;
      work += books_.work_of(rack, station);
      if (--places == 0) break;
    }
    return work;
  }

  void open(OrderId order, StationId station) {
    choice_.take(order);
    books_.open(order, station, false);
  }

  /// Opens orders of one need beyond the station's places, until one needs a rack to be fetched. Returns
  /// whether one does.
  bool call_ahead(StationId station) {
    // Those orders use up the window, and one place is kept for them.
    const int share_of_window = control_.window / static_cast<int>(books_.stations().size());
    const Books::Station& state = books_.stations()[station];
    while (state.open < control_.open_orders - 1 + share_of_window && state.work_due < trips_.longest &&
           choice_.extend_window(arrived_)) {
      const OrderId order = choice_.best_of_one_need(station);
      if (!order.valid()) break;
      open(order, station);
      if (books_.needs_waiting(order) > 0) return true;
    }
    return false;
  }

  /// The weights are those of the policy finish_orders.
  RackId best_rack_for(StationId station, SlotId lone_agv) {
    const bool has_backlog = choice_.extend_window(arrived_);
    racks_.clear();
    OrderId order;
    float gain = 0;
    for (const Call& call : books_.stations()[station].waiting) {
      if (std::exchange(order, call.order) != call.order) {
        const auto age = static_cast<float>(arrived_ - order.index());
        gain = has_backlog ? 0.05F + 1 / static_cast<float>(books_.needs_waiting(order)) : age * age;
      }
      for (const RackId rack : books_.needs().racks_with(call.need.group)) {
        if (gain_[rack] == 0) racks_.push_back(rack);
        gain_[rack] += gain;
      }
    }
    const Floor& floor = scope_.distances.floor();
    const double trips_a_metre =
        lone_agv.valid() ? (has_backlog ? 5 : 2) / scope_.settings.fleet.empty_mps / trips_.usual.count() : 0;
    const Point agv = lone_agv.valid() ? floor.slots[lone_agv].at : Point{};
    RackId best;
    double best_worth = 0;
    for (const RackId rack : racks_) {
      const float total = std::exchange(gain_[rack], 0);
      if (total <= best_worth || books_.rack(rack).is_out) continue;
      const double worth =
          total / (1 + trips_a_metre * rectilinear_metres(agv, floor.slots[books_.rack(rack).slot].at));
      if (worth <= best_worth) continue;
      best = rack;
      best_worth = worth;
    }
    return best;
  }

  Scope scope_;
  Books& books_;
  const ForecastControl& control_;
  TripTimes trips_;
  OrderChoice choice_;
  std::size_t arrived_ = 0;

  // Scratch space. The gains are 0 between calls.
  IdVector<RackId, float> gain_;
  std::vector<RackId> racks_;
  std::vector<StationId> stations_;
};

}  // namespace

std::unique_ptr<Rules> planned_rules(const Scope& scope) {
  return std::make_unique<PlannedRules>(scope);
}

}  // namespace fishbone::forecasting
