#include "sim/control/tour_dispatcher.hpp"

#include <algorithm>
#include <map>

namespace fishbone {

TourDispatcher::TourDispatcher(const DispatchScope& scope, Stock& stock, DispatchListener& listener,
                               int wave_size)
    : Dispatcher(scope, stock, listener),
      wave_size_(wave_size),
      cover_(scope.slotting, scope.sku_count, scope.distances),
      tours_(scope.agvs),
      turns_(scope.slotting.racks.size()) {}

bool TourDispatcher::wave_is_ready() const {
  return next_order_ < released_ &&
         (next_order_ + wave_size_ <= released_ || released_ == scope().orders.size());
}

void TourDispatcher::release(std::size_t count) {
  released_ = count;
  call_an_idle_agv();
}

/// One at a time: the AGV that takes the wave calls the next.
void TourDispatcher::call_an_idle_agv() {
  if (!idle_.empty() && needs_an_agv()) listener().task_ready(idle_.front());
}

void TourDispatcher::withdraw(AgvId agv) {
  std::erase(idle_, agv);
  call_an_idle_agv();
}

void TourDispatcher::stop() {
  Dispatcher::stop();
  for (const AgvId agv : tours_.ids()) listener().task_ready(agv);
}

void TourDispatcher::take_wave(Tour& tour) {
  const std::size_t stations = scope().distances.floor().stations.size();
  std::vector<StationJob> lines;
  std::vector<SkuId> skus;
  for (const std::size_t end = std::min(next_order_ + wave_size_, released_); next_order_ < end;
       ++next_order_) {
    const OrderId order(next_order_);
    const StationId station(next_order_ % stations);
    listener().order_opened(order, station);
    for (const OrderLine& line : scope().orders[next_order_].lines) {
      lines.push_back({order, line.sku, line.quantity, station});
      skus.push_back(line.sku);
    }
  }
  std::ranges::sort(skus);
  skus.erase(std::unique(skus.begin(), skus.end()), skus.end());
  const std::vector<RackId> racks = cover_.choose(skus);
  std::map<RackId, std::vector<StationJob>> by_rack;
  for (const StationJob& line : lines)
    by_rack[racks[std::ranges::lower_bound(skus, line.sku) - skus.begin()]].push_back(line);
  for (auto& [rack, its_lines] : by_rack) tour.later.push_back({rack, std::move(its_lines)});
}

void TourDispatcher::ask_for_nearest_rack(AgvId agv) {
  Tour& tour = tours_[agv];
  const Distances& distances = scope().distances;
  const auto nearest = std::ranges::min_element(tour.later, {}, [&](const Fetch& fetch) {
    const SlotId slot = slot_of(fetch.rack);
    return std::pair(
        tour.last_slot.valid() ? distances.empty(tour.last_slot, slot) : distances.from_home(slot), slot);
  });
  turns_[nearest->rack].push_back(agv);
  tour.current = std::move(*nearest);
  tour.later.erase(nearest);
}

/// A rack that has run low is refilled before it is picked from again.
Task TourDispatcher::trip_with(Fetch& fetch) {
  const RackId rack = fetch.rack;
  const auto portion_of = [&](const StationJob& line) {
    return stock().portion_alone(rack, line.sku, line.quantity);
  };
  if (portion_of(fetch.lines.front()) == 0) stock().mark_short(rack, fetch.lines.front().sku);
  if (stock().next_to_refill(rack).valid()) return start_refill_trip(rack);
  const Task task = start_pick_trip(rack);
  for (StationJob& line : fetch.lines) {
    const double units = portion_of(line);
    if (units > 0) bind_units(rack, line, units);
    line.quantity -= units;
  }
  std::erase_if(fetch.lines, [](const StationJob& line) { return line.quantity == 0; });
  return task;
}

Task TourDispatcher::next_task(AgvId agv, Point /*at*/) {
  if (stopped()) return {};
  Tour& tour = tours_[agv];
  if (!tour.current && tour.later.empty()) {
    if (std::exchange(tour.last_slot, {}).valid()) return {Task::Kind::kGoHome};
    if (!wave_is_ready()) {
      if (std::ranges::find(idle_, agv) == idle_.end()) idle_.push_back(agv);
      return {};
    }
    take_wave(tour);
    withdraw(agv);
  }
  if (!tour.current) ask_for_nearest_rack(agv);
  if (const AgvId holder = turns_[tour.current->rack].front(); holder != agv) {
    return {.kind = Task::Kind::kWaitForRack, .rack = tour.current->rack, .holder = holder};
  }
  Task task = trip_with(*tour.current);
  task.from_home = !tour.last_slot.valid();
  return task;
}

void TourDispatcher::on_rack_returned(AgvId agv, RackId rack) {
  Tour& tour = tours_[agv];
  tour.last_slot = slot_of(rack);
  if (!tour.current->lines.empty()) return;  // it was refilled, or ran out: the AGV keeps its turn
  tour.current.reset();
  turns_[rack].erase(turns_[rack].begin());
  if (!turns_[rack].empty()) listener().task_ready(turns_[rack].front());
}

}  // namespace fishbone
