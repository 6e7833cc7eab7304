#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/stats/checkpoint.hpp"
#include "sim/stats/measures.hpp"
#include "sim/warehouse/ids.hpp"
#include "sim/warehouse/service_calendar.hpp"
#include "sim/warehouse/slotting.hpp"
#include "sim/warehouse/units.hpp"

namespace fishbone {

/// One figure of a run under its name in measures.def. It has no value if the run cannot give one, as with
/// the cycle time when no order was finished.
struct Measure {
  std::string name;
  std::optional<double> value;
};

/// The measure that gives each activity's share of AGV time.
inline constexpr PerActivity<MeasureId> kAgvShares{
    {MeasureId::kAgvEmptyShare, MeasureId::kAgvLoadedShare, MeasureId::kAgvPickingShare,
     MeasureId::kAgvQueuedShare, MeasureId::kAgvBlockedShare, MeasureId::kAgvRackWaitShare,
     MeasureId::kAgvChargingShare, MeasureId::kAgvBrokenShare, MeasureId::kAgvIdleShare}};

/// The times that an order is held against, on the clock of the run.
struct Deadline {
  std::optional<Seconds> due;
  /// The order is due on this working day.
  Day day;
  /// This is true if picking the order takes over half of the working time from its arrival to its due time.
  bool is_out_of_reach = false;
  /// Work stops for the night at this time. It is empty for an order that arrives in the last hour before.
  std::optional<Seconds> close;

  /// Returns whether the order counts towards the share that is on time.
  bool is_judged() const { return due && !is_out_of_reach; }
};

struct OrderRecord {
  /// The station is invalid if the run ended before the order was opened. Each time is empty if the run ended
  /// before it.
  StationId station;
  std::optional<Seconds> released;
  std::optional<Seconds> done;
  std::optional<Seconds> opened;
  Deadline deadline;

  /// An unfinished order is done by no time. The allowance is for a pick that ends as its shift does.
  bool is_done_by(Seconds time) const { return done && *done <= time + Seconds(1e-6); }
};

/// Traffic in one lattice cell.
struct CellUse {
  Point at;
  std::int64_t passes = 0;
  /// AGVs stood here for this long, blocked by traffic.
  Seconds waiting{};
};

/// What one replication observed.
struct ReplicationResult {
  /// This lists `values` by name, for programs that look measures up by string.
  std::vector<Measure> measures;
  /// This is true if orders piled up in this one run, which a late peak can also cause. run_scenario() judges
  /// overload by the sustained rate instead.
  bool overloaded = false;
  /// These are plain sentences that the user should read beside the figures.
  std::vector<std::string> warnings;
  IdVector<OrderId, OrderRecord> orders;
  IdVector<RackId, std::int64_t> rack_visits;
  /// This lists only the cells that were used.
  std::vector<CellUse> cells;
  /// For each station, this holds the share of each successive `station_step` that it worked. There are at
  /// most 256 steps.
  IdVector<StationId, std::vector<double>> station_use;
  Seconds station_step{};
  MeasureValues values;
  /// Under a backlog these show the run at equal steps of lines, from the end of `load.warmup_s` until the
  /// last order opens or `load.duration_s` is reached. There are at most 2,048.
  std::vector<Checkpoint> checkpoints;
  /// Only a traced run with finite stock has this.
  std::vector<RackStock> stock;

  /// Sets a measure, both in `values` and in `measures`, which stays in the order of the table.
  void record(MeasureId id, std::optional<double> value);
  /// Records every measure that the table gives a formula for, from what is recorded so far.
  void derive_measures();
  /// Returns a measure by name. Throws std::out_of_range if there is no such measure or it has no value.
  double measure(const std::string& name) const;
};

}  // namespace fishbone
