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
  for (std::size_t next = 0; next < arrivals_.size() && arrivals_[next] < closing_;) {
    const Seconds time = arrivals_[next];
    kernel_.sleep_until(time);
    for (; next < arrivals_.size() && arrivals_[next] <= time; ++next)
      records_[OrderId(next)].released = time;
    dispatcher.release(next);
  }
  if (closing_ > Kernel::kLatest) return;
  kernel_.sleep_until(closing_);
  dispatcher.stop();
}

void OrderDesk::order_opened(OrderId order, StationId station) {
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
