#pragma once

#include "sim/control/dispatcher.hpp"
#include "sim/engine/battery.hpp"
#include "sim/stats/trace.hpp"
#include "sim/traffic/leg.hpp"

namespace fishbone {

/// An AGV's body: where it is and what it carries. It reports every moment of its time once, to the
/// statistics, its battery and the trace. Planned motion is reported at once, so its state may lie ahead.
class Vehicle {
 public:
  Vehicle(AgvId id, Point at, const Battery& battery, FleetStats& stats, TraceSink* trace);

  AgvId id() const { return id_; }
  Point at() const { return at_; }
  double heading() const { return heading_; }
  RackId rack() const { return rack_; }
  /// Returns the time at which everything planned for the vehicle is done.
  Seconds ready() const { return clock_; }
  /// Returns what the time after ready() counts as.
  Activity standing() const { return standing_; }
  Battery& battery() { return battery_; }
  const Battery& battery() const { return battery_; }

  /// Counts the vehicle's time as `activity` from `now` until it next acts.
  void stand(Activity activity, Seconds now);
  void drive(const Leg& leg);
  void lift(RackId rack, bool to_refill, Seconds now, Seconds duration);
  void drop(Seconds duration);
  void job_done(const StationJob& job, Seconds now);
  /// Counts metres that the vehicle drives. On a refill trip they count as service, whatever `purpose` is.
  void log(Purpose purpose, double metres) { stats_.drove(refilling_ ? Purpose::kService : purpose, metres); }
  /// Counts those of the logged metres that a pick trip drives beyond its shortest way.
  void log_detour(double metres) { stats_.detoured_loaded(refilling_ ? 0 : metres); }

 private:
  void spend(Activity activity, Seconds until);
  void trace_run(const Run& run);
  bool is_traced(Seconds time) const { return time <= traced_until_; }
  void write_row(TraceEvent event, Seconds time, Point at, double speed_mps = 0, const StationJob& job = {});

  AgvId id_;
  Point at_;
  double heading_ = 0;
  RackId rack_;
  bool refilling_ = false;
  Seconds clock_{};
  Activity standing_ = Activity::kIdle;
  Battery battery_;
  FleetStats& stats_;
  TraceSink* trace_;
  /// Negative without a trace.
  Seconds traced_until_;
  Seconds last_row_{};
};

}  // namespace fishbone
