#include "sim/control/due_times.hpp"

namespace fishbone {
namespace {

// Work is urgent once it would take this share of the time that is left. The rest is for chance, for traffic,
// and for the orders that are still to come.
constexpr double kUrgentShare = 0.4;
// Going through all due times at every decision would be slow, and little changes in this time.
constexpr Seconds kTimeBetweenLooks{30};

}  // namespace

DueTimes::DueTimes(const DispatchScope& scope, const Pace& pace, Seconds usual_trip)
    : site_(*scope.site),
      pace_(pace),
      usual_trip_(usual_trip),
      stations_(static_cast<double>(scope.distances.floor().stations.size())),
      agvs_a_station_(static_cast<double>(scope.agvs) / stations_) {}

void DueTimes::release(std::size_t count) {
  while (orders_.size() < count) {
    const OrderId order = orders_.add({});
    const std::optional<Seconds> due = site_.due(order);
    if (!due) continue;
    orders_[order].due = site_.working_time({}, *due);
    Work work{.orders = 1};
    for (const OrderLine& line : site_.order(order).lines) {
      work.picking += pace_.pick(line.quantity) + pace_.presentation;
      ++work.trips;
    }
    add(order, work);
  }
}

void DueTimes::item_taken(const StationJob& line, bool is_last_of_order) {
  if (orders_[line.order].due == kNever) return;
  if (line.step == StationJob::Step::kTakePart) {
    add(line.order, {-pace_.unit * line.quantity});
  } else {
    add(line.order, {-pace_.pick(line.quantity) - pace_.presentation, -1, is_last_of_order ? -1 : 0});
  }
}

void DueTimes::add(OrderId order, Work work) {
  Work& of_due_time = by_due_[orders_[order].due];
  for (Work* sum : {&orders_[order].left, &of_due_time})
    *sum = {sum->picking + work.picking, sum->trips + work.trips, sum->orders + work.orders};
  if (of_due_time.orders == 0) by_due_.erase(orders_[order].due);
}

Seconds DueTimes::time_for(Work work, double stations) const {
  return std::max(work.picking, work.trips * usual_trip_ / agvs_a_station_) / stations + usual_trip_;
}

void DueTimes::look() {
  now_ = site_.working_time({}, site_.now());
  if (site_.now() < next_look_) return;
  next_look_ = site_.now() + kTimeBetweenLooks;
  pressing_until_ = -kNever;
  Work sum;
  for (const auto& [due, work] : by_due_) {
    sum = {sum.picking + work.picking, sum.trips + work.trips};
    if (time_for(sum, stations_) > kUrgentShare * (due - now_)) pressing_until_ = due;
  }
}

Urgency DueTimes::urgency(OrderId order) const {
  const OrderState& state = orders_[order];
  const Seconds time_left = state.due - now_;
  if (state.left.picking < time_left && time_for(state.left, 1) > kUrgentShare * time_left)
    return Urgency::kCritical;
  return state.due <= std::max(pressing_until_, now_) ? Urgency::kPressing : Urgency::kRelaxed;
}

double DueTimes::claim_on_picker(OrderId order) const {
  const OrderState& state = orders_[order];
  return state.left.picking < state.due - now_ ? state.left.picking / (state.due - now_) : 0;
}

}  // namespace fishbone
