#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/stats/measures.hpp"
#include "sim/warehouse/ids.hpp"
#include "sim/warehouse/units.hpp"

namespace fishbone {

/// One figure of a run under its name in measures.def. It has no value if the run cannot give one, as with
/// the cycle time when no order was finished.
struct Measure {
  std::string name;
  std::optional<double> value;
};

struct OrderRecord {
  /// None if the run ended first.
  StationId station;
  std::optional<Seconds> released;
  std::optional<Seconds> done;
};

/// Traffic in one lattice cell.
struct CellUse {
  Point at;
  std::int64_t passes = 0;
  /// Time that AGVs stood here blocked by traffic.
  Seconds waiting{};
};

/// What one replication observed.
struct ReplicationResult {
  /// This lists `values` by name, for programs that look measures up by string.
  std::vector<Measure> measures;
  /// Orders arrived faster than they were served, so cycle times grow with the length of the run.
  bool overloaded = false;
  /// Plain sentences that the user should read beside the figures.
  std::vector<std::string> warnings;
  IdVector<OrderId, OrderRecord> orders;
  IdVector<RackId, std::int64_t> rack_visits;
  /// Only cells that were used.
  std::vector<CellUse> cells;
  /// For each station, the share of each successive `station_step` that it worked; at most 256 steps.
  IdVector<StationId, std::vector<double>> station_use;
  Seconds station_step{};
  MeasureValues values;

  /// Sets a measure, both in `values` and in `measures`, which stays in the order of the table.
  void record(MeasureId id, std::optional<double> value);
  /// Records every measure that the table gives a formula for, from what is recorded so far.
  void derive_measures();
  /// Returns a measure by name. Throws std::out_of_range if there is no such measure or it has no value.
  double measure(const std::string& name) const;
};

}  // namespace fishbone
