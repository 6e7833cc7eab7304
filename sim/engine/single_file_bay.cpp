#include "sim/engine/single_file_bay.hpp"

#include <algorithm>
#include <stdexcept>

namespace fishbone {

SingleFileBay::Member& SingleFileBay::member(const Vehicle& vehicle) {
  return *std::ranges::find(members_, &vehicle, &Member::vehicle);
}

/// The places between the entry and the last member, up to the pick place, that are not yet promised.
std::size_t SingleFileBay::room() const {
  return (members_.empty() ? pick_place() : std::min(pick_place(), members_.back().place - 1)) - inbound_;
}

void SingleFileBay::admit(Vehicle& vehicle, bool holds_a_bay) {
  if (applicants_.empty() && room() > 0) {
    ++inbound_;
    return;
  }
  const std::size_t rank = holds_a_bay ? applicants_in_bays_++ : applicants_.size();
  applicants_.insert(applicants_.begin() + static_cast<std::ptrdiff_t>(rank), vehicle.id());
  vehicle.stand(Activity::kQueued, kernel().now());
  while (std::ranges::find(applicants_, vehicle.id()) != applicants_.end()) {
    const AgvId ahead = members_.empty() ? AgvId() : members_.front().vehicle->id();
    kernel().wait(actor_of(vehicle.id()), {"a place at station", station().index(), ahead});
  }
}

void SingleFileBay::move_up() {
  constexpr Seconds kAtRest{1e-6};
  std::size_t limit = last_place();
  for (Member& next : members_) {
    if (const std::size_t target = std::min(limit, next.goal); target > next.place) {
      next.can_go_further = next.vehicle->ready() > kernel().now() + kAtRest;
      if (!next.can_go_further) move(*next.vehicle, std::exchange(next.place, target), target);
      // An actor sleeps through moves that it need do nothing after.
      if (next.can_go_further || next.place == next.goal) kernel().wake(actor_of(next.vehicle->id()));
    }
    if (next.place == 0) throw std::logic_error("a rack was admitted to a full bay");
    limit = next.place - 1;
  }
  for (; !applicants_.empty() && room() > 0; applicants_.pop_front()) {
    ++inbound_;
    if (applicants_in_bays_ > 0) --applicants_in_bays_;
    kernel().wake(actor_of(applicants_.front()));
  }
}

void SingleFileBay::drive_to_goal(Vehicle& vehicle) {
  move_up();
  while (member(vehicle).place != member(vehicle).goal) {
    if (member(vehicle).can_go_further) {
      kernel().sleep_until(vehicle.ready());
      move_up();
    } else {
      kernel().wait(actor_of(vehicle.id()),
                    {"the queue at station", station().index(), members_.front().vehicle->id()});
    }
  }
  kernel().sleep_until(vehicle.ready());
}

void SingleFileBay::drive_to_pick_place(Vehicle& vehicle) {
  --inbound_;
  members_.push_back({.vehicle = &vehicle, .goal = pick_place()});
  vehicle.stand(Activity::kQueued, kernel().now());
  drive_to_goal(vehicle);
}

void SingleFileBay::drive_to_last_place(Vehicle& vehicle) {
  member(vehicle).goal = last_place();
  vehicle.stand(Activity::kBlocked, kernel().now());
  drive_to_goal(vehicle);
}

void SingleFileBay::leave(Seconds clear) {
  kernel().sleep_until(clear);
  members_.pop_front();
  move_up();
}

}  // namespace fishbone
