#include "sim/engine/single_file_bay.hpp"

#include <algorithm>
#include <stdexcept>

namespace fishbone {
namespace {

constexpr Seconds kAtRest{1e-6};

}  // namespace

SingleFileBay::Member& SingleFileBay::member(const Vehicle& vehicle) {
  return *std::ranges::find(members_, &vehicle, &Member::vehicle);
}

std::size_t SingleFileBay::inbound_to(std::size_t entry) const {
  return std::ranges::count(inbound_, entry, &Inbound::entry);
}

/// Returns how far the next rack to come in by `entry` gets without being held up. Racks reach an entry so
/// far apart that each is as sure of its way as the one before.
std::size_t SingleFileBay::sure_place_behind(const Member* ahead, std::size_t entry) const {
  // The long way gives way to the racks that have been promised the short cut.
  const std::size_t limit =
      entry < short_cut() && inbound_to(short_cut()) > 0 ? short_cut() - 1 : pick_place();
  if (ahead == nullptr) return limit;
  return std::min(limit,
                  std::max(ahead->rearmost_place(), ahead->entry == entry ? ahead->sure_place : 1) - 1);
}

/// No rack takes the short cut past one that came, or is coming, the long way.
bool SingleFileBay::is_short_cut_open() const {
  if (short_cut() == 0 || inbound_to(0) > 0) return false;
  return sure_place_behind(members_.empty() ? nullptr : &members_.back(), short_cut()) >
         short_cut() + inbound_.size();
}

/// Returns the places that are not yet promised to racks that enter at the first.
std::size_t SingleFileBay::room() const {
  const Member* last = members_.empty() ? nullptr : &members_.back();
  if (pick_place() == 0) return inbound_.empty() && (last == nullptr || last->rearmost_place() > 0) ? 1 : 0;
  const std::size_t places = sure_place_behind(last, 0);
  return places - std::min(places, inbound_to(0));
}

bool SingleFileBay::has_free_place() const {
  return applicants_.empty() && (is_short_cut_open() || room() > 0);
}

std::size_t SingleFileBay::entry_of(const Vehicle& vehicle) const {
  return std::ranges::find(inbound_, &vehicle, &Inbound::vehicle)->entry;
}

/// Returns false if there is none to give.
bool SingleFileBay::give_place(const Vehicle& vehicle, bool is_bound_for_first_place) {
  const bool takes_short_cut = !is_bound_for_first_place && is_short_cut_open();
  if (!takes_short_cut && room() == 0) return false;
  inbound_.push_back({&vehicle, takes_short_cut ? short_cut() : 0});
  return true;
}

bool SingleFileBay::take_free_place(const Vehicle& vehicle) {
  return applicants_.empty() && give_place(vehicle, false);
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
  for (const Inbound& coming : inbound_) ahead.push_back({coming.vehicle->rack(), coming.vehicle->ready()});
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
  const std::size_t applying = applicants_.size();
  for (; !applicants_.empty(); applicants_.pop_front()) {
    const Applicant& next = applicants_.front();
    if (!give_place(*next.vehicle, static_cast<bool>(next.on_admission))) break;
    next.on_admission ? next.on_admission() : kernel().wake(actor_of(next.vehicle->id()));
  }
  if (applicants_.size() == applying) return;
  for (const Applicant& other : applicants_) {
    if (other.way > Seconds{} && !other.on_admission) kernel().wake(actor_of(other.vehicle->id()));
  }
}

void SingleFileBay::set_off(Member& next, std::size_t limit) {
  const std::size_t from = std::exchange(next.place, std::min(limit, next_stop(next.place)));
  move(*next.vehicle, from, next.place);
  next.can_go_further = next.place < limit;
  // Where the entry is the pick place, the next rack comes from the road and at any angle.
  if (!is_corner(from) && !(from == 0 && pick_place() == 0)) return;
  next.corner = from;
  next.corner_clear = time_one_place_on();
}

bool SingleFileBay::is_last_place_being_left() const {
  return last_place_clear_ > kernel().now() + kAtRest;
}

void SingleFileBay::move_up() {
  const bool is_short_cut_promised = short_cut() > 0 && inbound_to(short_cut()) > 0;
  std::size_t limit = is_last_place_being_left() ? last_place() - 1 : last_place();
  for (Member& next : members_) {
    if (is_short_cut_promised && next.place < short_cut()) limit = std::min(limit, short_cut() - 1);
    if (const std::size_t target = std::min(limit, next.goal); target > next.place) {
      next.can_go_further = next.corner || next.vehicle->ready() > kernel().now() + kAtRest;
      if (!next.can_go_further) set_off(next, target);
      // An actor sleeps through moves that it need do nothing after.
      if (next.can_go_further || next.corner || next.place == next.goal)
        kernel().wake(actor_of(next.vehicle->id()));
    }
    if (next.place == next.entry && pick_place() > 0)
      throw std::logic_error("a rack was admitted to a full bay");
    limit = next.rearmost_place() - 1;
  }
  give_places();
}

void SingleFileBay::drive_to_goal(Vehicle& vehicle) {
  move_up();
  while (member(vehicle).corner || member(vehicle).place != member(vehicle).goal) {
    if (member(vehicle).corner) {
      kernel().sleep_until(member(vehicle).corner_clear);
      member(vehicle).corner.reset();
      move_up();
    } else if (member(vehicle).can_go_further) {
      kernel().sleep_until(vehicle.ready());
      move_up();
    } else if (member(vehicle).goal > pick_place() && is_last_place_being_left()) {
      kernel().sleep_until(last_place_clear_);
      move_up();
    } else {
      kernel().wait(actor_of(vehicle.id()),
                    {"the queue at station", station().index(), members_.front().vehicle->id()});
    }
  }
  kernel().sleep_until(vehicle.ready());
}

void SingleFileBay::drive_to_pick_place(Vehicle& vehicle) {
  const std::size_t entry = entry_of(vehicle);
  std::erase_if(inbound_, [&](const Inbound& coming) { return coming.vehicle == &vehicle; });
  const auto behind =
      std::ranges::find_if(members_, [&](const Member& other) { return other.place < entry; });
  const std::size_t sure_place =
      sure_place_behind(behind == members_.begin() ? nullptr : &*std::prev(behind), entry);
  members_.insert(
      behind,
      {.vehicle = &vehicle, .place = entry, .goal = pick_place(), .entry = entry, .sure_place = sure_place});
  vehicle.stand(Activity::kQueued, kernel().now());
  drive_to_goal(vehicle);
}

void SingleFileBay::drive_to_last_place(Vehicle& vehicle) {
  member(vehicle).goal = last_place();
  vehicle.stand(Activity::kBlocked, kernel().now());
  drive_to_goal(vehicle);
}

void SingleFileBay::leave(Seconds clear) {
  // If nobody waits for the last place, no actor need wake when it is clear.
  if (last_place() > pick_place() && (members_.size() == 1 || members_[1].goal == pick_place())) {
    members_.pop_front();
    last_place_clear_ = clear;
    return;
  }
  kernel().sleep_until(clear);
  members_.pop_front();
  move_up();
}

}  // namespace fishbone
