#pragma once

#include <string_view>

#include "sim/warehouse/ids.hpp"
#include "sim/warehouse/units.hpp"

namespace fishbone {

/// Lifts, drops, picks and refills are reported at their completion. A line's last units make a kPick, and
/// any before them a kPartPick. The five from kBlocked on open a standstill that lasts until the AGV's next
/// row.
enum class TraceEvent {
  kMove,
  kLift,
  kDrop,
  kPick,
  kRefill,
  kBlocked,
  kQueued,
  kIdle,
  kCharging,
  kBroken,
  kPartPick
};

/// Returns the word that trace.csv uses for an event.
std::string_view event_name(TraceEvent event);

/// Between two rows of an AGV it moves in a straight line at constant acceleration.
struct TraceRow {
  Seconds time{};
  AgvId agv;
  TraceEvent event = TraceEvent::kMove;
  Point at;
  double speed_mps = 0;
  RackId rack;
  StationId station;
  /// This is an index into the replayed orders.
  OrderId order;
  SkuId sku;
  /// This many were picked, or put on the rack.
  double units = 0;
};

/// Receives each AGV's rows in time order. Rows of different AGVs are not in order, as a whole leg is
/// reported when it is planned.
class TraceSink {
 public:
  virtual ~TraceSink() = default;
  virtual void write(const TraceRow& row) = 0;
  /// Returns the last time of interest. Legs planned and events that happen after it are not reported, which
  /// saves their cost.
  virtual Seconds wanted_until() const { return kNever; }
};

}  // namespace fishbone
