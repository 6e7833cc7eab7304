#include "optimizer/forecast/untimed_model.hpp"

#include <array>
#include <numbers>

namespace fishbone::forecasting {

UntimedModel::UntimedModel(const Scope& scope, const Slotting& slotting, Rules& rules, TimeModel& time)
    : scope_(scope),
      site_(scope.site),
      rules_(rules),
      time_(time),
      worked_(site_.stations().size()),
      worked_on_(site_.racks()) {
  const std::vector<SlotId>& slots = scope.distances.slots_nearest_first();
  for (std::size_t agv = 0; std::cmp_less(agv, scope.settings.fleet.agvs); ++agv)
    idle_.push_back(slots[agv % slots.size()]);
  if (scope.settings.control.returns_to_own_slot) return;
  if (scope.settings.control.returns_by_next_use) storage_.emplace(scope.distances, slotting);
  IdVector<SlotId, bool> is_taken(slots.size());
  for (const RackId rack : IdRange<RackId>(site_.racks())) is_taken[site_.rack(rack).slot] = true;
  for (const SlotId slot : slots) {
    if (!is_taken[slot]) empty_slots_.push_back(slot);
  }
}

Forecast UntimedModel::run() {
  while (done_ < site_.needs().orders() && !has_seen_enough()) {
    dither_ = std::fmod(dither_ + std::numbers::phi, 1);
    admit_orders();
    start_trips();
    end_trips();
    if (bound_.empty()) {
      time_.wait_until(scope_.settings.arrivals.at(arrived_));
    } else {
      make_stop(take_next_in_turn());
    }
  }
  time_.finish();
  count_rates();
  if (done_ < site_.needs().orders()) extrapolate();
  return counts_;
}

bool UntimedModel::has_seen_enough() const {
  // So many visits give the means for a line to about a per cent.
  constexpr double kEnoughVisits = 20'000;
  return scope_.settings.orders_are_alike && counts_.station_visits >= kEnoughVisits &&
         time_.settled_until() > scope_.settings.rate_until;
}

/// The racks that are still on their way have been counted as trips, but have served nothing yet.
void UntimedModel::extrapolate() {
  const auto unserved = static_cast<double>(
      std::ranges::count_if(bound_, [&](RackId rack) { return site_.rack(rack).visited.empty(); }));
  const double by_lines = static_cast<double>(site_.needs().lines()) / static_cast<double>(lines_served_);
  const double by_trips = by_lines * (1 - unserved / counts_.rack_moves);
  counts_.station_visits = std::round(counts_.station_visits * by_lines);
  counts_.rack_moves = std::round(counts_.rack_moves * by_trips);
  counts_.distance = Distance::from_metres(counts_.distance.metres() * by_trips);
}

void UntimedModel::count_rates() {
  const ForecastSettings& settings = scope_.settings;
  // Putting the last block right may move the clock back, but never before the last order came.
  const Seconds end =
      std::max(time_.clock(), settings.arrivals.empty() ? Seconds{} : settings.arrivals.back());
  if (end <= settings.rate_from) return;
  const std::size_t done = (end <= settings.rate_until ? done_ : done_by_span_end_) - done_by_span_start_;
  const Seconds until = std::min(end, settings.rate_until);
  counts_.orders_per_hour = static_cast<double>(done) / Hours(until - settings.rate_from).count();
  if (const Hours worked = ShiftCalendar(settings.shifts).working_time(settings.rate_from, until);
      worked > Hours{})
    counts_.orders_per_working_hour = static_cast<double>(done) / worked.count();
}

std::span<const RackId> UntimedModel::in_bays() const {
  return std::span(bound_).first(
      std::min(bound_.size(), rounded(time_.flow().in_bays * static_cast<double>(at_work()))));
}

void UntimedModel::admit_orders() {
  const std::vector<Seconds>& arrivals = scope_.settings.arrivals;
  const std::size_t all = site_.needs().orders();
  while (true) {
    const std::size_t before = arrived_;
    if (arrivals.empty())
      arrived_ = std::min(all, site_.orders_opened() + scope_.settings.waiting_orders.value_or(all));
    while (arrived_ < arrivals.size() && arrivals[arrived_] <= time_.clock()) ++arrived_;
    if (arrived_ == before) return;
    rules_.open_orders(arrived_, {});
  }
}

void UntimedModel::start_trips() {
  const Floor& floor = scope_.distances.floor();
  const std::size_t in_service = std::max<std::size_t>(rounded(time_.agvs_in_service()), 1);
  while (at_work() < in_service && !idle_.empty()) {
    // Those that have been idle longest stand for the AGVs that are charging.
    const std::span<const SlotId> ready =
        std::span(idle_).last(std::min(idle_.size(), in_service - at_work()));
    const RackId rack = rules_.start_trip(ready.size() == 1 ? ready[0] : SlotId());
    if (!rack.valid()) return;
    const SlotId slot = site_.rack(rack).slot;
    const auto metres_from = [&](SlotId agv) {
      return rectilinear_metres(floor.slots[agv].at, floor.slots[slot].at);
    };
    const auto agv = scope_.settings.control.nearest_agv ? std::ranges::min_element(ready, {}, metres_from)
                                                         : ready.begin();
    const Distance empty = scope_.driving.empty_way(*agv, slot);
    idle_.erase(idle_.end() - (ready.end() - agv));
    if (!scope_.settings.control.returns_to_own_slot) empty_slots_.push_back(slot);

    rules_.add_stop(rack, {}, in_bays());
    const StationId first = site_.set_off(rack);
    const Distance loaded = scope_.distances.trip(slot, {&first, 1}).total();
    ++counts_.rack_moves;
    counts_.distance += empty + loaded;
    time_.count_trip(slot, first, empty, loaded);
    bound_.push_back(rack);
  }
}

/// The rack whose turn comes next sees the others spread over the network as they are on average.
void UntimedModel::end_trips() {
  const auto too_many_return = [&] {
    return returning_.size() > rounded(time_.flow().returning * static_cast<double>(at_work() - 1));
  };
  while (!returning_.empty() && (bound_.empty() || too_many_return())) {
    const auto [rack, slot] = returning_.front();
    returning_.pop_front();
    site_.put_back(rack, slot);
    idle_.push_back(slot);
    start_trips();
  }
}

RackId UntimedModel::take_next_in_turn() {
  const auto contenders = static_cast<std::ptrdiff_t>(std::max<std::size_t>(in_bays().size(), 1));
  const auto next = std::ranges::min_element(bound_.begin(), bound_.begin() + contenders, {},
                                             [&](RackId rack) { return work_before(rack); });
  const RackId rack = *next;
  bound_.erase(next);
  return rack;
}

void UntimedModel::make_stop(RackId rack) {
  const StationId station = site_.rack(rack).next;
  // A station that has stood idle has no claim to catch up.
  worked_[station] = std::max(work_before(rack), time_.clock()) + scope_.driving.presentation();
  while (const std::optional<Call> call = site_.serve_call(rack)) {
    worked_[station] += Seconds(call->need.work_s);
    time_.count_lines(call->need.lines, Seconds(call->need.work_s));
    lines_served_ += call->need.lines;
    if (!site_.is_done(call->order)) continue;
    ++done_;
    rules_.open_orders(arrived_, rack);
  }
  worked_on_[rack] = worked_[station];
  const std::size_t agvs = at_work() + 1;
  rules_.add_stop(rack, station, in_bays());
  if (const StationId next = site_.set_off(rack); next.valid()) {
    const SlotId slot = site_.rack(rack).slot;
    const std::array both{station, next};
    const Distance more =
        scope_.distances.trip(slot, both).total() - scope_.distances.trip(slot, {&station, 1}).total();
    counts_.distance += more;
    time_.count_further_stop(rack, more);
    worked_on_[rack] += scope_.driving.onward(more);
    const std::size_t ahead = in_bays().size() + rounded(time_.visits_while_onward());
    bound_.insert(bound_.begin() + static_cast<std::ptrdiff_t>(std::min(bound_.size(), ahead)), rack);
  } else {
    send_back(rack, station);
  }
  ++counts_.station_visits;
  const Seconds block_start = time_.settled_until();
  time_.count_visit(
      rack, station, agvs,
      arrived_ < scope_.settings.arrivals.size() && agvs + 1 <= rounded(time_.agvs_in_service()));
  done_in_block_.push_back(done_);
  note_done_by(scope_.settings.rate_from, block_start, done_by_span_start_);
  note_done_by(scope_.settings.rate_until, block_start, done_by_span_end_);
  if (time_.settled_until() > block_start) done_in_block_.clear();
}

/// Within a block the clock is a guess, and in the first a poor one. Under a backlog the visits are evenly
/// spread, so the count is put right once the block has ended.
void UntimedModel::note_done_by(Seconds time, Seconds block_start, std::size_t& done) const {
  if (time_.clock() <= time) done = done_;
  const Seconds block_end = time_.settled_until();
  if (!scope_.settings.arrivals.empty() || time <= block_start || time >= block_end) return;
  const ShiftCalendar shifts(scope_.settings.shifts);
  const double share = shifts.working_time(block_start, time) / shifts.working_time(block_start, block_end);
  done = done_in_block_[static_cast<std::size_t>(share * static_cast<double>(done_in_block_.size() - 1))];
}

SlotId UntimedModel::take_empty_slot(RackId rack, StationId last) {
  const auto way_from = [&](SlotId from) { return scope_.distances.trip(from, {&last, 1}).total(); };
  const SlotId slot = storage_ ? storage_->put_away(rack, last, rules_.demand_for(rack), empty_slots_)
                               : std::ranges::min(empty_slots_, {}, way_from);
  std::erase(empty_slots_, slot);
  return slot;
}

void UntimedModel::send_back(RackId rack, StationId last) {
  const SlotId from = site_.rack(rack).slot;
  const SlotId slot = scope_.settings.control.returns_to_own_slot ? from : take_empty_slot(rack, last);
  if (slot != from) {
    const Distance more = scope_.distances.to_slot(last, slot) - scope_.distances.to_slot(last, from);
    counts_.distance += more;
    time_.count_other_return(more);
  }
  worked_on_[rack] += scope_.driving.trip(scope_.distances.mean_trip(slot));
  returning_.push_back({rack, slot});
}

}  // namespace fishbone::forecasting
