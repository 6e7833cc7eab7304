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
    kernel_.wake(actor_of(queue_.front()->id()));
    queue_.pop_front();
    ++served_;
  }
}

void Picker::serve(Vehicle& vehicle) {
  stats_.visit_began(station_, kernel_.now());
  vehicle.stand(Activity::kPicking, kernel_.now());
  int lines = 0;
  while (const std::optional<StationJob> job = dispatcher_.next_job(vehicle.rack(), station_)) {
    kernel_.sleep_until(timer_(*job, kernel_.now()));
    vehicle.job_done(*job, kernel_.now());
    if (job->order.valid()) {
      stats_.line_picked(kernel_.now());
      ++lines;
    }
    dispatcher_.job_done(vehicle.rack(), *job);
  }
  stats_.visit_ended(station_, kernel_.now(), lines);
}

}  // namespace fishbone
