#include "sim/engine/single_file_bay.hpp"

#include <algorithm>
#include <stdexcept>

namespace fishbone {

SingleFileBay::Member& SingleFileBay::member(const Vehicle& vehicle) {
  return *std::ranges::find(members_, &vehicle, &Member::vehicle);
}

/// The places between the entry and the last member, up to the pick place, that are not yet promised.
std::size_t SingleFileBay::room() const {
  return (members_.empty() ? pick_place() : std::min(pick_place(), members_.back().place - 1)) -
         inbound_.size();
}

bool SingleFileBay::take_free_place(const Vehicle& vehicle) {
  if (!applicants_.empty() || room() == 0) return false;
  inbound_.push_back(&vehicle);
  return true;
}

bool SingleFileBay::is_applying(const Vehicle& vehicle) const {
  return std::ranges::find(applicants_, &vehicle, &Applicant::vehicle) != applicants_.end();
}

void SingleFileBay::wait_for_change(const Vehicle& vehicle) {
  const AgvId ahead = members_.empty() ? AgvId() : members_.front().vehicle->id();
  kernel().wait(actor_of(vehicle.id()), {"a place at station", station().index(), ahead});
}

void SingleFileBay::admit(Vehicle& vehicle, bool holds_a_bay) {
  if (take_free_place(vehicle)) return;
  auto rank = applicants_.end();
  while (holds_a_bay && rank != applicants_.begin() && !std::prev(rank)->holds_a_bay &&
         !std::prev(rank)->on_admission)
    --rank;
  applicants_.insert(rank, {&vehicle, holds_a_bay});
  vehicle.stand(Activity::kQueued, kernel().now());
  while (is_applying(vehicle)) wait_for_change(vehicle);
}

BayOutlook SingleFileBay::outlook_for(const Vehicle& vehicle, const VisitTimer& timer) const {
  std::vector<RackAhead> ahead;
  for (const Member& inside : members_) {
    if (inside.place <= pick_place()) ahead.push_back({inside.vehicle->rack()});
  }
  for (const Vehicle* coming : inbound_) ahead.push_back({coming->rack(), coming->ready()});
  const std::size_t placed = ahead.size();
  for (auto other = applicants_.begin(); other->vehicle != &vehicle; ++other) {
    const Seconds arrival = other->on_admission ? other->vehicle->ready() : kernel().now() + other->way;
    ahead.push_back({other->vehicle->rack(), arrival});
  }
  return outlook_of(ahead, placed, pick_place(), kernel().now(), [&](RackId rack, Seconds start) {
    // A vehicle that has booked its way to a slot shows no rack any more.
    return rack.valid() ? timer(rack, station(), start) : start;
  });
}

bool SingleFileBay::admit_or_expect(Vehicle& vehicle, const EarlyStart& start) {
  if (take_free_place(vehicle)) return true;
  applicants_.push_back({.vehicle = &vehicle, .way = start.way});
  vehicle.stand(Activity::kQueued, kernel().now());
  while (is_applying(vehicle)) {
    if (!start.is_allowed()) {
      wait_for_change(vehicle);
      continue;
    }
    const Seconds now = kernel().now();
    const BayOutlook outlook = outlook_for(vehicle, start.timer);
    const Seconds set_off = outlook.best_arrival(now) - start.way;
    if (set_off <= now) {
      std::ranges::find(applicants_, &vehicle, &Applicant::vehicle)->on_admission = start.on_admission;
      return false;
    }
    // The outlook shifts with the clock, so ever shorter naps would never reach the time to set off.
    constexpr Seconds kShortestNap{1};
    set_off < outlook.next_change ? kernel().sleep_until(std::max(set_off, now + kShortestNap))
                                  : wait_for_change(vehicle);
  }
  return true;
}

bool SingleFileBay::withdraw(const Vehicle& vehicle) {
  return std::erase_if(applicants_, [&](const Applicant& one) { return one.vehicle == &vehicle; }) > 0;
}

void SingleFileBay::give_places() {
  if (applicants_.empty() || room() == 0) return;
  for (; !applicants_.empty() && room() > 0; applicants_.pop_front()) {
    const Applicant& next = applicants_.front();
    inbound_.push_back(next.vehicle);
    next.on_admission ? next.on_admission() : kernel().wake(actor_of(next.vehicle->id()));
  }
  for (const Applicant& other : applicants_) {
    if (other.way > Seconds{} && !other.on_admission) kernel().wake(actor_of(other.vehicle->id()));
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
  give_places();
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
  std::erase(inbound_, &vehicle);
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
