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
  while (last_put_ || queue_.front() != &vehicle)
    kernel_.wait(actor_of(vehicle.id()), {"the picker of station", station_.index()});
  serve(vehicle);
}

void Picker::work() {
  while (true) {
    while (!last_put_) kernel_.wait(self_, {});
    const LastPut put = *last_put_;
    kernel_.sleep_until(put.done);
    put_away(put.line, put.ends_line);
    last_put_.reset();
    end_visit();
  }
}

void Picker::put_away(StationJob line, bool ends_line) {
  ends_line ? stats_.line_picked(kernel_.now()) : stats_.part_picked(station_);
  stats_.units_picked(line.quantity, kernel_.now());
  lines_of_visit_ += ends_line ? 1 : 0;
  dispatcher_.item_put(line);
}

void Picker::dismiss_rack() {
  stats_.rack_held(queue_.front()->rack(), visit_start_, kernel_.now());
  queue_.pop_front();
}

void Picker::end_visit() {
  stats_.visit_ended(station_, kernel_.now(), std::exchange(lines_of_visit_, 0));
  if (!queue_.empty()) kernel_.wake(actor_of(queue_.front()->id()));
}

void Picker::serve(Vehicle& vehicle) {
  const RackId rack = vehicle.rack();
  stats_.visit_began(station_, visit_start_ = kernel_.now());
  vehicle.stand(Activity::kPicking, kernel_.now());
  kernel_.sleep_until(timer_({.station = station_, .step = StationJob::Step::kTurnToRack}, kernel_.now()));
  while (std::optional<StationJob> job = dispatcher_.next_job(rack, station_)) {
    kernel_.sleep_until(timer_(*job, kernel_.now()));
    vehicle.job_done(*job, kernel_.now());
    if (!job->order.valid()) {
      dispatcher_.job_done(rack, *job);
      continue;
    }
    dispatcher_.item_taken(rack, *job);
    const bool ends_line = std::exchange(job->step, StationJob::Step::kPut) == StationJob::Step::kTake;
    const Seconds done = timer_(*job, kernel_.now());
    if (done > kernel_.now() && !dispatcher_.has_line(rack, station_) &&
        !dispatcher_.next_job(rack, station_)) {
      dismiss_rack();
      last_put_ = {*job, ends_line, done};
      kernel_.wake(self_);
      return;
    }
    kernel_.sleep_until(done);
    put_away(*job, ends_line);
  }
  dismiss_rack();
  end_visit();
}

}  // namespace fishbone
