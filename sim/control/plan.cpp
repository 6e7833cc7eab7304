#include "sim/control/plan.hpp"

#include <algorithm>
#include <map>

namespace fishbone {

Plan::Plan(const DispatchScope& scope, const WaitingLines& waiting, const Pace& pace)
    : distances_(scope.distances),
      pace_(pace),
      sources_on_(scope.slotting.racks.size()),
      needed_(sources_on_.size()) {
  for (const Rack& rack : scope.slotting.racks) {
    slots_.push_back(rack.slot);
    usual_trip_ += pace.trip(distances_.mean_trip(rack.slot)) / scope.slotting.racks.size();
  }
  std::map<std::vector<RackId>, SourceId> sources;
  for (const SkuId sku : IdRange<SkuId>(scope.sku_count)) {
    const std::span<const RackId> racks = waiting.racks_with(sku);
    const auto [source, is_new] = sources.try_emplace({racks.begin(), racks.end()}, sources.size());
    source_of_.push_back(source->second);
    if (!is_new) continue;
    racks_of_.push_back(racks);
    demand_.push_back({.racks = static_cast<std::int32_t>(racks.size())});
    for (const RackId rack : racks) sources_on_[rack].push_back(source->second);
  }
  stations_.assign(distances_.floor().stations.size(),
                   {IdVector<SourceId, Reach>(sources.size()), IdVector<SourceId, Calls>(sources.size())});
  for (const SourceId source : racks_of_.ids()) measure_remoteness(source);
}

void Plan::measure_remoteness(SourceId source) {
  if (racks_of_[source].empty()) return;
  std::vector<Seconds> trips(stations_.size(), kNever);
  Seconds sum{};
  for (const StationId station : stations_.ids()) {
    Seconds& shortest = trips[station.index()];
    for (const RackId rack : racks_of_[source])
      shortest = std::min(shortest, pace_.carry(distances_.trip(slots_[rack], {&station, 1}).total()));
    sum += shortest;
  }
  for (const StationId station : stations_.ids()) {
    stations_[station].reach[source].remoteness_s =
        static_cast<float>((trips[station.index()] - sum / stations_.size()).count());
  }
}

double Plan::demand_for(RackId rack) const {
  double orders = 0;
  for (const SourceId source : sources_on_[rack])
    orders += static_cast<double>(demand_[source].orders) / demand_[source].racks;
  return orders;
}

void Plan::set_supply(StationPlan& plan, SourceId source, Supply supply) {
  const Supply old = std::exchange(plan.reach[source].supply, supply);
  demand_[source].stations += (supply == Supply::kNone ? 0 : 1) - (old == Supply::kNone ? 0 : 1);
}

void Plan::order_entered_window(OrderId id, const Order& order) {
  const auto first = static_cast<std::uint32_t>(needs_.size());
  for (const OrderLine& line : order.lines) {
    const SourceId source = source_of_[line.sku];
    auto need = std::ranges::lower_bound(needs_.begin() + first, needs_.end(), source, {}, &Need::source);
    if (need == needs_.end() || need->source != source) {
      need = needs_.insert(need, {source});
      ++demand_[source].orders;
      for (const RackId rack : racks_of_[source]) needed_[rack] += 1.0 / demand_[source].racks;
    }
    ++need->waiting;
  }
  ++entered_;
  const auto count = static_cast<std::uint32_t>(needs_.size()) - first;
  if (orders_.size() <= id.index()) orders_.resize(id.index() + 1);
  orders_[id] = {&order, first, count, static_cast<int>(count)};
}

void Plan::order_assigned(OrderId order, StationId station) {
  StationPlan& plan = stations_[station];
  orders_[order].assigned_when_served = ++assigned_;
  plan.orders.push_back(order);
  for (const Need& need : needs(order)) {
    --demand_[need.source].orders;
    ++plan.calls[need.source].wanted;
    set_supply(plan, need.source, std::max(plan.reach[need.source].supply, Supply::kWanted));
  }
  for (const OrderLine& line : orders_[order].order->lines) plan.left += pace_.pick(line.quantity);
}

void Plan::stop_added(RackId rack, StationId station) {
  StationPlan& plan = stations_[station];
  for (const SourceId source : sources_on_[rack]) {
    ++plan.calls[source].coming;
    set_supply(plan, source, std::max(plan.reach[source].supply, Supply::kComing));
  }
  plan.due += pace_.presentation;
}

void Plan::line_bound(const StationJob& line, double units) {
  StationPlan& plan = stations_[line.station];
  PlannedOrder& order = orders_[line.order];
  order.assigned_when_served = assigned_;
  plan.due += pace_.pick(units);
  if (units < line.quantity) {
    plan.left += pace_.line;
    return;
  }
  Need& need = *std::ranges::lower_bound(needs_of(line.order), source_of_[line.sku], {}, &Need::source);
  if (--need.waiting > 0) return;
  --order.needs_waiting;
  --plan.calls[need.source].wanted;
}

void Plan::item_taken(RackId rack, const StationJob& line) {
  StationPlan& plan = stations_[line.station];
  plan.due -= pace_.pick(line.quantity);
  plan.left -= pace_.pick(line.quantity);
  for (const SourceId source : sources_on_[rack]) set_supply(plan, source, Supply::kPresent);
}

void Plan::rack_served(RackId rack, StationId station) {
  StationPlan& plan = stations_[station];
  for (const SourceId source : sources_on_[rack]) {
    Calls& calls = plan.calls[source];
    --calls.coming;
    set_supply(plan, source,
               calls.coming > 0 ? Supply::kComing : (calls.wanted > 0 ? Supply::kWanted : Supply::kNone));
  }
  plan.due -= pace_.presentation;
}

void Plan::rack_returned(RackId rack, SlotId slot) {
  if (std::exchange(slots_[rack], slot) == slot) return;
  for (const SourceId source : sources_on_[rack]) measure_remoteness(source);
}

}  // namespace fishbone
