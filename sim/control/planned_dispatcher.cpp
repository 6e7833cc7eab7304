#include "sim/control/planned_dispatcher.hpp"

#include <algorithm>

namespace fishbone {

PlannedDispatcher::PlannedDispatcher(const DispatchScope& scope, Stock& stock, DispatchListener& listener,
                                     const ControlSettings& control, const PolicyRegistry& policies,
                                     const Pace& pace)
    : SharedFleetDispatcher(scope, stock, listener, control, policies),
      opening_policy_(policies.opening.make(control.opening_policy, scope.site)),
      trip_policy_(policies.trip.make(control.trip_policy, scope.site)),
      stop_policy_(policies.stop.make(control.stop_policy, scope.site)),
      plan_(scope, waiting(), pace),
      due_times_(control.heed_due_times && scope.site != nullptr
                     ? std::optional(DueTimes(scope, pace, plan_.usual_trip()))
                     : std::nullopt),
      window_(
          scope.orders.size(), control.window,
          [this, orders = scope.orders](OrderId order) {
            plan_.order_entered_window(order, orders[order.index()]);
          },
          due_times_
              ? std::function<Seconds(OrderId)>([this](OrderId order) { return due_times_->due(order); })
              : nullptr),
      calls_ahead_(std::cmp_greater_equal(control.window, 2 * scope.distances.floor().stations.size())),
      in_bay_(scope.distances.floor().all_stations().size()),
      refill_work_(scope.slotting.racks.size()),
      visits_(plan_, scope.slotting.racks.size()) {
  plan_.set_offer(control.open_orders, [this] { return window_.on_offer(); });
  for (const Rack& rack : scope.slotting.racks)
    horizon_ = std::max(horizon_, pace.trip(scope.distances.mean_trip(rack.slot)));
  for (const StationId station : scope.distances.floor().stations.ids()) {
    places_.emplace_back(control.open_orders, [this, station, &listener](OrderId order) {
      window_.open(order);
      listener.order_opened(order, station);
    });
  }
}

void PlannedDispatcher::release(std::size_t count) {
  plan_.orders_arrived(count);
  if (due_times_) due_times_->release(count);
  window_.release(count);
  replan();
}

void PlannedDispatcher::replan() {
  // Orders can be called ahead only through a free place, so that gets its chance before the last is given.
  if (calls_ahead_ && !idle_agvs().empty()) {
    fill_places(true);
    dispatch();
  }
  fill_places(false);
  dispatch();
}

/// Returns the urgency of the orders that it keeps.
Urgency PlannedDispatcher::keep_most_urgent(std::vector<OrderId>& orders) const {
  Urgency most = Urgency::kRelaxed;
  for (const OrderId order : orders) most = std::max(most, urgency(order));
  if (most != Urgency::kRelaxed) std::erase_if(orders, [&](OrderId order) { return urgency(order) < most; });
  return most;
}

/// Such a station opens no relaxed order, whose lines would take the picker's time from those that have none.
bool PlannedDispatcher::is_taken_up_by_urgent_orders(StationId station) const {
  constexpr double kLargeClaim = 0.3;
  double claim = 0;
  for (const OrderId order : plan_.orders_at(station)) {
    if (urgency(order) != Urgency::kRelaxed) claim += due_times_->claim_on_picker(order);
  }
  return claim > kLargeClaim;
}

void PlannedDispatcher::fill_places(bool keep_one_if_short) {
  if (due_times_) due_times_->look();
  while (!stopped() && !window_.on_offer().empty()) {
    stations_.clear();
    for (const StationId station : places_.ids()) {
      const bool keeps_one =
          keep_one_if_short && !places_[station].first_ahead().valid() && plan_.work_left(station) < horizon_;
      if (places_[station].free() > (keeps_one ? 1 : 0)) stations_.push_back(station);
    }
    if (stations_.empty()) return;
    std::ranges::sort(stations_, {}, [&](StationId id) { return std::pair(plan_.work_left(id), id); });
    std::span<const OrderId> offer = window_.on_offer();
    if (due_times_) {
      candidates_.assign(offer.begin(), offer.end());
      if (keep_most_urgent(candidates_) == Urgency::kRelaxed)
        std::erase_if(stations_, [&](StationId station) { return is_taken_up_by_urgent_orders(station); });
      if (stations_.empty()) return;
      offer = candidates_;
    }
    const OrderPolicy::Choice choice = opening_policy_->choose(offer, stations_, plan_);
    const OrderId order = offer[checked_choice(choice.order, offer.size())];
    const StationId station = stations_[checked_choice(choice.station, stations_.size())];
    assign(order, station);
    places_[station].give(order);
  }
}

/// Each line goes to the rack `whole_from` if that is valid, or else to one that is coming, or else it waits.
void PlannedDispatcher::assign(OrderId order, StationId station, RackId whole_from) {
  window_.take(order);
  plan_.order_assigned(order, station);
  for (const OrderLine& item : plan_.order(order).lines) {
    StationJob line{order, item.sku, item.quantity, station};
    const std::span<const RackId> racks = waiting().racks_with(line.sku);
    for (const RackId rack : racks) {
      const bool takes_it = whole_from.valid() ? rack == whole_from : is_coming(rack, station);
      if (takes_it && line.quantity > 0) line.quantity -= send(rack, line);
    }
    if (line.quantity > 0) add_waiting(line);
  }
}

/// Returns the units that the rack takes on, which may be none.
double PlannedDispatcher::send(RackId rack, const StationJob& line) {
  const double units = portion(rack, line);
  if (units == 0) return 0;
  if (!will_stop(rack, line.station)) plan_.stop_added(rack, line.station);
  bind_units(rack, line, units);
  plan_.line_bound(line, units);
  return units;
}

/// Puts into `lines_` those that the rack could serve at the stations in this range, in the order of picking.
/// Orders that are nearly finished come first, so that their successors may still use the rack.
void PlannedDispatcher::collect_waiting_lines(RackId rack, StationId from, StationId before) {
  lines_.clear();
  for (const SkuId sku : scope().slotting.racks[rack].bins) {
    for (const StationJob& line : waiting().of(sku)) {
      if (line.station >= from && line.station < before && can_serve(rack, line)) lines_.push_back(line);
    }
  }
  const auto rank = [&](const StationJob& line) {
    return std::tuple(line.station, plan_.needs_waiting(line.order), line.order, line.sku);
  };
  std::ranges::sort(lines_, {}, rank);
  // A SKU may fill several bins.
  const auto is_same = [&](const StationJob& one, const StationJob& other) {
    return rank(one) == rank(other);
  };
  lines_.erase(std::unique(lines_.begin(), lines_.end(), is_same), lines_.end());
}

void PlannedDispatcher::send_for_waiting_lines(RackId rack, StationId station) {
  collect_waiting_lines(rack, station, StationId(station.index() + 1));
  for (const StationJob& line : lines_) {
    if (const double units = send(rack, line); units > 0) waiting().reduce(line, units);
  }
}

std::optional<double> PlannedDispatcher::supply_of(StationId station) const {
  if (!is_short(station)) return std::nullopt;
  if (!due_times_) return plan_.work_due(station).count();
  // Where AGVs are few, they go first to the stations whose racks are most urgent.
  Urgency most = Urgency::kRelaxed;
  for (const OrderId order : plan_.orders_at(station)) {
    if (plan_.needs_waiting(order) > 0) most = std::max(most, urgency(order));
  }
  return (plan_.work_due(station) - static_cast<int>(most) * horizon_ / 2).count();
}

Task PlannedDispatcher::fetch_for(StationId station) {
  if (due_times_) due_times_->look();
  const Task task = fetch_for_waiting_lines(station);
  return task.is_wait() ? call_ahead(station) : task;
}

void PlannedDispatcher::count_orders(RackId rack, RackDemand& demand) const {
  for (const StationId station : places_.ids())
    demand.open += static_cast<double>(plan_.orders_at(station).size());
  demand.waiting = static_cast<double>(window_.on_offer().size());
  demand.of_waiting = plan_.demand_for(rack);
}

void PlannedDispatcher::on_refill_trip_started(RackId rack) {
  const Seconds work = plan_.pace().presentation + plan_.pace().refill * stock().count_to_refill(rack);
  refill_work_[rack] = work;
  const StationId station = stops_of(rack).front();
  if (!scope().distances.floor().is_for_refills(station)) plan_.add_work_due(station, work);
}

/// Returns those of the listed visits that serve the most urgent orders.
std::span<Visit> PlannedDispatcher::most_urgent_visits() {
  // While urgent orders wait for places, finishing any order helps them.
  const bool are_places_wanted = std::ranges::any_of(
      window_.on_offer(), [&](OrderId order) { return urgency(order) != Urgency::kRelaxed; });
  return visits_.keep_most_urgent(are_places_wanted ? Urgency::kCritical : Urgency::kPressing);
}

void PlannedDispatcher::list_visits_to(StationId station, Seconds surplus) {
  const std::size_t first = visits_.visits().size();
  for (const StationJob& line : waiting().at(station)) {
    const std::span<const RackId> racks = waiting().racks_with(line.sku);
    const auto way = [&](RackId rack) { return racks.size() == 1 ? Distance{} : way_of(rack, station); };
    Distance shortest = way(racks.front());
    for (const RackId rack : racks.subspan(1)) shortest = std::min(shortest, way(rack));
    const Urgency own = urgency(line.order);
    for (const RackId rack : racks) {
      if (can_fetch(rack) && can_serve(rack, line))
        visits_.add(rack, line, plan_.pace().carry(way(rack) - shortest), own);
    }
  }
  for (Visit& visit : visits_.visits().subspan(first)) {
    visit.fetching = fetching(visit.rack, plan_.pace());
    visit.surplus = surplus;
  }
}

/// While the fleet is the limit, it matters less which station gets a rack than how near that is to the AGV.
Task PlannedDispatcher::fetch_for_waiting_lines(StationId station) {
  visits_.clear();
  list_visits_to(station, {});
  if (visits_.visits().empty()) return {};
  if (idle_agvs().size() == 1 && plan_.has_backlog()) {
    const double least = supply_of(station).value();
    for (const auto& [supply, other] : next_worst_supplied(trip_policy_->stations_compared() - 1))
      list_visits_to(other, Seconds(supply - least));
  }
  const std::span<Visit> visits = due_times_ ? most_urgent_visits() : visits_.visits();
  const Visit chosen = visits[checked_choice(trip_policy_->choose(visits, plan_), visits.size())];
  const Task task = start_pick_trip(chosen.rack);
  send_for_waiting_lines(chosen.rack, chosen.station);
  return task;
}

/// Returns a rack that could serve the whole order, for choice one that is coming anyway, or an invalid id.
RackId PlannedDispatcher::rack_for_whole(OrderId order, StationId station) const {
  if (plan_.needs(order).size() > 1) return {};
  const std::vector<OrderLine>& lines = plan_.order(order).lines;
  RackId standing;
  for (const RackId rack : waiting().racks_with(lines[0].sku)) {
    const auto has = [&](const OrderLine& line) {
      return stock().can_promise(rack, line.sku, line.quantity);
    };
    if (!std::ranges::all_of(lines, has)) continue;
    if (is_coming(rack, station)) return rack;
    if (!standing.valid() && can_fetch(rack)) standing = rack;
  }
  return standing;
}

/// Finds work for a station whose open orders are too little to last until a further rack can come.
Task PlannedDispatcher::call_ahead(StationId station) {
  while (places_[station].may_call_ahead() && is_short(station)) {
    candidates_.clear();
    for (const OrderId order : window_.on_offer()) {
      if (rack_for_whole(order, station).valid()) candidates_.push_back(order);
    }
    if (candidates_.empty()) break;
    if (due_times_ && keep_most_urgent(candidates_) == Urgency::kRelaxed &&
        is_taken_up_by_urgent_orders(station))
      break;
    const std::size_t choice = opening_policy_->choose(candidates_, {&station, 1}, plan_).order;
    const OrderId order = candidates_[checked_choice(choice, candidates_.size())];
    const RackId rack = rack_for_whole(order, station);
    const Task task = is_standing(rack) ? start_pick_trip(rack) : Task{};
    places_[station].call_ahead(order);
    assign(order, station, rack);
    if (!task.is_wait()) return task;
  }
  return {};
}

double PlannedDispatcher::share_supplied() const {
  double supplied = 0;
  for (const StationId station : places_.ids()) supplied += is_short(station) ? 0 : 1;
  return supplied / static_cast<double>(places_.size());
}

Seconds PlannedDispatcher::expected_visit(RackId rack, StationId station) const {
  const Pace& pace = plan_.pace();
  Seconds work = pace.presentation;
  if (refill_work_[rack]) return work + pace.refill * stock().count_to_refill(rack);
  for (const StationJob& line : lines_of(rack)) {
    if (line.station == station) work += pace.pick(line.quantity);
  }
  return work;
}

StopOffer PlannedDispatcher::offer_of(const Visit& visit) const {
  const Distances& distances = scope().distances;
  const SlotId slot = slot_of(visit.rack);
  std::vector<StationId> stops(stops_of(visit.rack).begin(), stops_of(visit.rack).end());
  const auto way_left = [&] {
    distances.order_stops(stops, slot, last_stop(visit.rack));
    return distances.way_through(stops, slot, last_stop(visit.rack));
  };
  const Distance without = way_left();
  stops.push_back(visit.station);
  StopOffer offer{.visit = visit,
                  .detour = plan_.pace().detour(way_left() - without),
                  .own_trip = plan_.pace().trip(distances.way_through({&visit.station, 1}, slot)),
                  .agvs_a_station = static_cast<double>(scope().agvs) / static_cast<double>(places_.size())};
  for (const RackId rack : in_bay_[visit.station]) offer.queue += expected_visit(rack, visit.station);
  return offer;
}

/// Along a driving order the rack is offered the stations before its next stop, the first one first.
/// Otherwise it is offered all, the least detour first.
void PlannedDispatcher::on_rack_ready_to_leave(RackId rack) {
  if (stopped() || waiting().count_for(rack) == 0) return;
  const bool has_order = scope().distances.floor().has_driving_order;
  // An invalid id comes after every station.
  collect_waiting_lines(
      rack, StationId(0),
      has_order && !stops_of(rack).empty() ? std::ranges::min(stops_of(rack)) : StationId());
  visits_.clear();
  for (const StationJob& line : lines_) {
    if (will_pass(rack, line.station) && !will_stop(rack, line.station)) visits_.add(rack, line);
  }
  offers_.clear();
  for (const Visit& visit : visits_.visits()) offers_.push_back(offer_of(visit));
  if (!has_order) std::ranges::stable_sort(offers_, {}, &StopOffer::detour);
  const auto taken = std::ranges::find_if(
      offers_, [&](const StopOffer& offer) { return stop_policy_->stops(offer, plan_); });
  if (taken != offers_.end()) send_for_waiting_lines(rack, taken->visit.station);
}

void PlannedDispatcher::on_line_begun(const StationJob& line) {
  if (window_.is_open(line.order)) return;
  places_[line.station].open(line.order);
  replan();
}

void PlannedDispatcher::on_item_taken(RackId rack, const StationJob& line) {
  plan_.item_taken(rack, line);
  if (due_times_) due_times_->item_taken(line, are_all_items_taken(line.order));
  if (!are_all_items_taken(line.order)) return dispatch();
  plan_.all_items_taken(line.order, line.station);
  OrderPlaces& places = places_[line.station];
  places.last_item_taken(line.order);
  // An order that was called ahead holds the window back until it opens.
  const OrderId ahead = places.first_ahead();
  if (ahead.valid() && places.free() > 0 &&
      (window_.on_offer().empty() || ahead < window_.on_offer().front()))
    places.give(ahead);
  replan();
}

void PlannedDispatcher::on_rack_served(RackId rack, StationId station) {
  std::erase(in_bay_[station], rack);
  if (const std::optional<Seconds> work = refill_work_[rack]; !work) {
    plan_.rack_served(rack, station);
  } else if (!scope().distances.floor().is_for_refills(station)) {
    plan_.add_work_due(station, -*work);
  }
  dispatch();
}

void PlannedDispatcher::on_order_done(StationId station) {
  places_[station].last_item_put();
  replan();
}

void PlannedDispatcher::on_rack_returned(AgvId agv, RackId rack) {
  refill_work_[rack].reset();
  plan_.rack_returned(rack, slot_of(rack));
  SharedFleetDispatcher::on_rack_returned(agv, rack);
}

}  // namespace fishbone
