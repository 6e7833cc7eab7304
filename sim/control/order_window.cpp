#include "sim/control/order_window.hpp"

#include <algorithm>
#include <utility>

namespace fishbone {

void OrderWindow::enter(OrderId order) {
  on_offer_.insert(std::ranges::lower_bound(on_offer_, order), order);
  on_entry_(order);
}

void OrderWindow::extend_offer() {
  for (; entered_ < std::min(arrived_, first_unopened_ + size_); ++entered_) {
    const OrderId order(entered_);
    if (!due_ || outside_.erase({due_(order), order}) > 0) enter(order);
  }
  const auto early_ones = [&] {
    return on_offer_.end() - std::ranges::lower_bound(on_offer_, OrderId(entered_));
  };
  while (!outside_.empty() && outside_.begin()->first < due_(OrderId(first_unopened_)) &&
         std::cmp_less(early_ones(), size_))
    enter(outside_.extract(outside_.begin()).value().second);
}

void OrderWindow::release(std::size_t count) {
  for (; arrived_ < count; ++arrived_) {
    if (due_) outside_.emplace(due_(OrderId(arrived_)), OrderId(arrived_));
  }
  extend_offer();
}

void OrderWindow::take(OrderId order) {
  on_offer_.erase(std::ranges::lower_bound(on_offer_, order));
}

void OrderWindow::open(OrderId order) {
  is_open_[order] = true;
  while (first_unopened_ < arrived_ && is_open_[OrderId(first_unopened_)]) ++first_unopened_;
  extend_offer();
}

}  // namespace fishbone
