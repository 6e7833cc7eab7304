#pragma once

#include <array>

#include "sim/stats/result.hpp"
#include "sim/stats/window.hpp"
#include "sim/warehouse/cell_grid.hpp"
#include "sim/warehouse/shifts.hpp"

namespace fishbone {

/// What an AGV drives for.
enum class Purpose { kSlotToLine, kOnLine, kEmpty, kService };

/// Observes the AGVs. Their time counts only while pickers are on shift, or nights would swamp the shares.
class FleetStats {
 public:
  FleetStats(const Floor& floor, std::size_t agvs, std::size_t racks, Window window,
             const ShiftCalendar& shifts);

  void spent(Activity activity, Seconds from, Seconds to, Point at);
  void passed(Point from, Point to);
  void drove(Purpose purpose, double metres) { metres_[static_cast<std::size_t>(purpose)] += metres; }
  void detoured(double metres) { detour_m_ += metres; }
  void detoured_loaded(double metres) { loaded_detour_m_ += metres; }
  void lifted(RackId rack, bool to_refill);
  void broke_down() { ++breakdowns_; }
  /// Records that a charger was taken for this time, by an AGV that was on it or on its way to it.
  void used_charger(Seconds from, Seconds to) { charger_time_ += measured(from, to); }

  /// Returns the time at which the last AGV stopped doing anything.
  Seconds end() const { return end_; }
  /// Adds the rack moves and the times counted so far to `checkpoint`.
  void add_to(Checkpoint& checkpoint) const;
  /// Adds the fleet's measures, the rack visits and the use of the cells to `result`.
  void report(Seconds end, ReplicationResult& result) const;

 private:
  Seconds measured(Seconds from, Seconds to) const;
  PerActivity<Seconds> time_until(Seconds end) const;

  CellGrid grid_;
  double agvs_;
  double chargers_;
  Window window_;
  const ShiftCalendar& shifts_;
  Seconds end_{};
  PerActivity<Seconds> time_;
  /// Idle time after `end_` counts only if the run turns out to go on.
  std::vector<Window> idle_after_end_;
  std::array<double, 4> metres_{};
  double detour_m_ = 0;
  double loaded_detour_m_ = 0;
  double lifts_ = 0;
  double refill_lifts_ = 0;
  double breakdowns_ = 0;
  Seconds charger_time_{};
  IdVector<RackId, std::int64_t> rack_visits_;
  /// These count slanted runs. A run along a row or a column is noted only where it starts and ends, as a
  /// change in the count from the cell to the left, or below.
  IdVector<CellId, std::int64_t> passes_;
  IdVector<CellId, std::int64_t> row_changes_;
  IdVector<CellId, std::int64_t> column_changes_;
  IdVector<CellId, Seconds> waiting_;
};

}  // namespace fishbone
