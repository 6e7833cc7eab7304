#include "sim/control/order_window.hpp"

#include <algorithm>

namespace fishbone {

void OrderWindow::extend_offer() {
  while (entered_ < std::min(arrived_, first_unopened_ + size_))
    on_entry_(on_offer_.emplace_back(entered_++));
}

void OrderWindow::release(std::size_t count) {
  arrived_ = count;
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
