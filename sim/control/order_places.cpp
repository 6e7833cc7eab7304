#include "sim/control/order_places.hpp"

namespace fishbone {

void OrderPlaces::open(OrderId order) {
  ++open_;
  on_open_(order);
}

void OrderPlaces::give(OrderId order) {
  std::erase(ahead_, order);
  ++held_;
  if (open_ < places_) {
    open(order);
  } else {
    successor_ = order;
  }
}

void OrderPlaces::last_item_taken(OrderId order) {
  if (std::erase(ahead_, order) == 0) --held_;
}

void OrderPlaces::last_item_put() {
  --open_;
  if (successor_.valid()) open(std::exchange(successor_, {}));
}

}  // namespace fishbone
