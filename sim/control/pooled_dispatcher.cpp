#include "sim/control/pooled_dispatcher.hpp"

#include <algorithm>

#include "sim/warehouse/policy_weights.hpp"

namespace fishbone {

PooledDispatcher::PooledDispatcher(const DispatchScope& scope, Stock& stock, DispatchListener& listener,
                                   const ControlSettings& control, const PolicyRegistry& policies,
                                   const Pace& pace)
    : SharedFleetDispatcher(scope, stock, listener, control, policies),
      pace_(pace),
      most_open_(control.open_orders),
      makes_further_stops_(control.stop_policy != "never"),
      order_policy_(policies.order.make(control.order_policy, scope.site)),
      rack_policy_(policies.rack.make(control.rack_policy, scope.site)),
      open_count_(scope.distances.floor().stations.size()) {
  for (const OrderId id : IdRange<OrderId>(scope.orders.size())) backlog_.push_back(id);
}

bool PooledDispatcher::is_coming(SkuId sku, StationId station) const {
  return std::ranges::any_of(waiting().racks_with(sku), [&](RackId rack) {
    if (is_coming(rack, station)) return true;
    return waiting().count_for(rack) > 0 &&
           std::ranges::any_of(scope().slotting.racks[rack].bins, [&](SkuId other) {
             return std::ranges::count(waiting().of(other), station, &StationJob::station) > 0;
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
  const auto racks = waiting().racks_with(line.sku);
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
  add_waiting(line);
}

std::optional<double> PooledDispatcher::supply_of(StationId station) const {
  return waiting().at(station).empty() ? std::nullopt : std::optional<double>(racks_due(station));
}

void PooledDispatcher::count_orders(RackId rack, RackDemand& demand) const {
  const std::size_t seen =
      std::min(released_ - first_unopened_, policy_weights::by_next_use::kOrdersSeenIfPooled);
  demand.open = static_cast<double>(first_unopened_ - orders_done());
  demand.waiting = static_cast<double>(seen);
  for (const OrderId id : std::span(backlog_).subspan(first_unopened_, seen)) {
    double share = 0;
    for (const OrderLine& line : order(id).lines) {
      const std::span<const RackId> racks = waiting().racks_with(line.sku);
      if (std::ranges::binary_search(racks, rack))
        share = std::max(share, 1 / static_cast<double>(racks.size()));
    }
    demand.of_waiting += share;
  }
}

void PooledDispatcher::list_racks_for(StationId station) {
  options_.clear();
  for (const StationJob& line : waiting().at(station)) {
    for (const RackId rack : waiting().racks_with(line.sku)) {
      if (!can_fetch(rack) || !can_serve(rack, line)) continue;
      const int lines = waiting().count_for(rack);
      const auto listed = lines > 1 ? std::ranges::find(options_, rack, &RackOption::rack) : options_.end();
      if (listed != options_.end()) {
        listed->oldest = std::min(listed->oldest, line.order);
        listed->lines_served += makes_further_stops_ ? 0 : 1;
      } else {
        options_.push_back({.rack = rack,
                            .lines = lines,
                            .oldest = line.order,
                            .trip = scope().distances.mean_trip(slot_of(rack)),
                            .lines_served = makes_further_stops_ ? lines : 1,
                            .own_trip = pace_.trip(way_of(rack, station)),
                            .fetching = fetching(rack, pace_)});
      }
    }
  }
}

Task PooledDispatcher::fetch_for(StationId station) {
  list_racks_for(station);
  if (options_.empty()) return {};
  const RackId rack = options_[checked_choice(rack_policy_->choose(options_), options_.size())].rack;
  const Task task = start_pick_trip(rack);
  for (const SkuId sku : scope().slotting.racks[rack].bins) {
    lines_.assign(waiting().of(sku).begin(), waiting().of(sku).end());
    for (const StationJob& line : lines_) {
      const double units = portion(rack, line);
      if (units == 0 || (!makes_further_stops_ && line.station != station)) continue;
      waiting().reduce(line, units);
      bind_units(rack, line, units);
    }
  }
  return task;
}

}  // namespace fishbone
