#include "sim/engine/vehicle.hpp"

#include <optional>

namespace fishbone {
namespace {

std::optional<TraceEvent> standstill_event(Activity activity) {
  switch (activity) {
    case Activity::kQueued:
      return TraceEvent::kQueued;
    case Activity::kBlocked:
      return TraceEvent::kBlocked;
    case Activity::kCharging:
      return TraceEvent::kCharging;
    case Activity::kBroken:
      return TraceEvent::kBroken;
    case Activity::kRackWait:
    case Activity::kIdle:
      return TraceEvent::kIdle;
    case Activity::kPicking:
      return TraceEvent::kMove;  // it only ends the wait in the queue
    case Activity::kEmpty:
    case Activity::kLoaded:
      break;
  }
  return std::nullopt;
}

}  // namespace

Vehicle::Vehicle(AgvId id, Point at, const Battery& battery, FleetStats& stats, TraceSink* trace)
    : id_(id),
      at_(at),
      battery_(battery),
      stats_(stats),
      trace_(trace),
      traced_until_(trace != nullptr ? trace->wanted_until() : Seconds(-1)) {
  if (is_traced(clock_)) write_row(TraceEvent::kMove, clock_, at_);
}

void Vehicle::write_row(TraceEvent event, Seconds time, Point at, double speed_mps, const StationJob& job) {
  last_row_ = std::max(last_row_, time);  // rounding must not turn time back
  trace_->write({last_row_, id_, event, at, speed_mps, rack_, job.station, job.order, job.sku, job.quantity});
  // A sink that is bounded in rows learns its end as they come.
  traced_until_ = trace_->wanted_until();
}

void Vehicle::spend(Activity activity, Seconds until) {
  if (until <= clock_) return;
  constexpr Seconds kShortestStandstill{1e-3};
  if (is_traced(clock_) && until - clock_ > kShortestStandstill) {
    if (const auto event = standstill_event(activity)) write_row(*event, clock_, at_);
  }
  stats_.spent(activity, clock_, until, at_);
  battery_.draw(activity, clock_, until);
  clock_ = until;
}

void Vehicle::stand(Activity activity, Seconds now) {
  spend(standing_, now);
  standing_ = activity;
}

void Vehicle::trace_run(const Run& run) {
  const SpeedProfile& profile = run.profile;
  const auto write_at = [&](double metres) {
    write_row(TraceEvent::kMove, run.depart + profile.time_at(metres),
              run.stretch.part_way(metres / profile.metres()), profile.peak_mps());
  };
  write_row(TraceEvent::kMove, run.depart, run.stretch.from);
  write_at(profile.ramp_m());
  if (const double braking = profile.metres() - profile.ramp_m(); braking > profile.ramp_m() + 1e-9)
    write_at(braking);
  write_row(TraceEvent::kMove, run.arrive(), run.stretch.to);
}

void Vehicle::drive(const Leg& leg) {
  spend(standing_, leg.start);
  const bool traced = is_traced(leg.start);
  const Activity driving = rack_.valid() ? Activity::kLoaded : Activity::kEmpty;
  for (const Run& run : leg.runs) {
    if (run.repair > Seconds{}) stats_.broke_down();
    spend(Activity::kBroken, clock_ + run.repair);
    spend(driving, clock_ + run.turn);
    spend(Activity::kBlocked, run.depart);
    if (traced) trace_run(run);
    spend(driving, run.arrive());
    stats_.passed(run.stretch.from, run.stretch.to);
    at_ = run.stretch.to;
    heading_ = run.stretch.heading;
  }
}

void Vehicle::lift(RackId rack, bool to_refill, Seconds now, Seconds duration) {
  spend(standing_, now);
  if (is_traced(clock_) && clock_ > last_row_) write_row(TraceEvent::kMove, clock_, at_);
  spend(Activity::kLoaded, clock_ + duration);
  rack_ = rack;
  refilling_ = to_refill;
  stats_.lifted(rack, to_refill);
  if (is_traced(clock_)) write_row(TraceEvent::kLift, clock_, at_);
}

void Vehicle::drop(Seconds duration) {
  spend(Activity::kLoaded, clock_ + duration);
  if (is_traced(clock_)) write_row(TraceEvent::kDrop, clock_, at_);
  rack_ = {};
  refilling_ = false;
}

void Vehicle::job_done(const StationJob& job, Seconds now) {
  spend(standing_, now);
  const TraceEvent pick = job.step == StationJob::Step::kTakePart ? TraceEvent::kPartPick : TraceEvent::kPick;
  if (is_traced(now)) write_row(job.order.valid() ? pick : TraceEvent::kRefill, now, at_, 0, job);
}

}  // namespace fishbone
