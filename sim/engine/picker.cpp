#include "sim/engine/picker.hpp"

namespace fishbone {

Picker::Picker(StationId station, Kernel& kernel, Dispatcher& dispatcher, StationStats& stats, JobTimer timer)
    : station_(station),
      kernel_(kernel),
      dispatcher_(dispatcher),
      stats_(stats),
      timer_(std::move(timer)),
      self_(kernel.add_actor("station " + std::to_string(station.index()), [this] { work(); })) {}

void Picker::be_served(Vehicle& vehicle) {
  vehicle.stand(Activity::kQueued, kernel_.now());
  queue_.push_back(&vehicle);
  const std::size_t ticket = served_ + queue_.size();
  if (queue_.size() == 1) kernel_.wake(self_);
  while (served_ < ticket) kernel_.wait(actor_of(vehicle.id()), {"the picker of station", station_.index()});
}

void Picker::work() {
  while (true) {
    while (queue_.empty()) kernel_.wait(self_, {});
    serve(*queue_.front());
  }
}

void Picker::dismiss_rack() {
  stats_.rack_held(queue_.front()->rack(), visit_start_, kernel_.now());
  kernel_.wake(actor_of(queue_.front()->id()));
  queue_.pop_front();
  ++served_;
}

void Picker::serve(Vehicle& vehicle) {
  const RackId rack = vehicle.rack();
  stats_.visit_began(station_, visit_start_ = kernel_.now());
  vehicle.stand(Activity::kPicking, kernel_.now());
  kernel_.sleep_until(timer_({.station = station_, .step = StationJob::Step::kTurnToRack}, kernel_.now()));
  int lines = 0;
  bool has_left = false;
  std::optional<StationJob> job;
  while (!has_left && (job = dispatcher_.next_job(rack, station_))) {
    kernel_.sleep_until(timer_(*job, kernel_.now()));
    vehicle.job_done(*job, kernel_.now());
    if (!job->order.valid()) {
      dispatcher_.job_done(rack, *job);
      continue;
    }
    dispatcher_.item_taken(rack, *job);
    const bool ends_line = std::exchange(job->step, StationJob::Step::kPut) == StationJob::Step::kTake;
    if (const Seconds put_away = timer_(*job, kernel_.now()); put_away > kernel_.now()) {
      has_left = !dispatcher_.has_line(rack, station_) && !dispatcher_.next_job(rack, station_);
      if (has_left) dismiss_rack();
      kernel_.sleep_until(put_away);
    }
    ends_line ? stats_.line_picked(kernel_.now()) : stats_.part_picked(station_);
    lines += ends_line ? 1 : 0;
    dispatcher_.item_put(*job);
  }
  stats_.visit_ended(station_, kernel_.now(), lines);
  if (!has_left) dismiss_rack();
}

}  // namespace fishbone
