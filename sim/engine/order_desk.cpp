#include "sim/engine/order_desk.hpp"

namespace fishbone {

OrderDesk::OrderDesk(std::vector<Seconds> arrivals, Seconds closing, Kernel& kernel, StationStats& stats,
                     Progress progress)
    : arrivals_(std::move(arrivals)),
      closing_(closing),
      kernel_(kernel),
      stats_(stats),
      progress_(std::move(progress)),
      records_(arrivals_.size()) {}

void OrderDesk::set_deadlines(std::span<const Deadline> deadlines) {
  for (const OrderId order : records_.ids()) records_[order].deadline = deadlines[order.index()];
}

void OrderDesk::release_orders(Dispatcher& dispatcher) {
  const std::size_t count = std::min(arrivals_.size(), most_waiting_);
  for (std::size_t next = 0; next < count && arrivals_[next] < closing_;) {
    const Seconds time = arrivals_[next];
    kernel_.sleep_until(time);
    for (; next < count && arrivals_[next] <= time; ++next) records_[OrderId(next)].released = time;
    dispatcher.release(next);
  }
  if (closing_ > Kernel::kLatest) return;
  kernel_.sleep_until(closing_);
  dispatcher.stop();
}

void OrderDesk::top_up_to(std::size_t waiting, Dispatcher& dispatcher, DeadlineRule deadline_of) {
  most_waiting_ = waiting;
  topping_up_ = kernel_.add_actor(
      "the backlog", [this, &dispatcher, rule = std::move(deadline_of)] { top_up(dispatcher, rule); });
}

/// A dispatcher may not be called while it opens an order, so this has an actor of its own.
void OrderDesk::top_up(Dispatcher& dispatcher, const DeadlineRule& deadline_of) {
  for (std::size_t next = most_waiting_; next < records_.size();) {
    while (next == opened_ + most_waiting_) kernel_.wait(topping_up_, {});
    if (kernel_.now() >= closing_) return;
    for (; next < std::min(records_.size(), opened_ + most_waiting_); ++next) {
      records_[OrderId(next)].released = kernel_.now();
      records_[OrderId(next)].deadline = deadline_of(OrderId(next), kernel_.now());
    }
    dispatcher.release(next);
  }
}

void OrderDesk::order_opened(OrderId order, StationId station) {
  ++opened_;
  if (topping_up_.valid()) kernel_.wake(topping_up_);
  records_[order].station = station;
  // The clock may stop a rounding error short of an arrival.
  records_[order].opened = std::max(kernel_.now(), records_[order].released.value());
  stats_.order_opened(station, kernel_.now());
}

void OrderDesk::order_done(OrderId order) {
  records_[order].done = kernel_.now();
  stats_.order_closed(records_[order].station, kernel_.now());
  ++done_;
  constexpr double kWorthReporting = 0.005;
  const double share =
      std::max(static_cast<double>(done_) / static_cast<double>(records_.size()), kernel_.now() / closing_);
  if (progress_ && share >= reported_share_ + kWorthReporting)
    progress_(std::min(1.0, reported_share_ = share));
}

}  // namespace fishbone
