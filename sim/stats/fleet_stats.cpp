#include "sim/stats/fleet_stats.hpp"

namespace fishbone {

FleetStats::FleetStats(const Floor& floor, std::size_t agvs, std::size_t racks, Window window,
                       const ShiftCalendar& shifts)
    : grid_(floor),
      agvs_(static_cast<double>(agvs)),
      chargers_(static_cast<double>(floor.chargers.size())),
      window_(window),
      shifts_(shifts),
      rack_visits_(racks),
      passes_(grid_.size()),
      row_changes_(grid_.size()),
      column_changes_(grid_.size()),
      waiting_(grid_.size()) {}

Seconds FleetStats::measured(Seconds from, Seconds to) const {
  const Window part = window_.clip(from, to);
  return shifts_.working_time(part.from, part.to);
}

void FleetStats::spent(Activity activity, Seconds from, Seconds to, Point at) {
  if (activity == Activity::kIdle) {
    idle_after_end_.push_back({from, to});
  } else {
    end_ = std::max(end_, to);
    time_[activity] += measured(from, to);
  }
  std::erase_if(idle_after_end_, [&](const Window& idle) {
    if (idle.to <= end_) time_[Activity::kIdle] += measured(idle.from, idle.to);
    return idle.to <= end_;
  });
  if (activity == Activity::kBlocked) waiting_[grid_.cell_at(at)] += shifts_.working_time(from, to);
}

void FleetStats::passed(Point from, Point to) {
  // One step for each column or row crossed, whichever are more. The half makes truncation round.
  const Point start = grid_.local(from);
  const Point end = grid_.local(to);
  const long steps = std::lrint(std::max(std::abs(end.x - start.x), std::abs(end.y - start.y)));
  if (steps == 0) return;
  if (from.x == to.x || from.y == to.y) {
    const std::size_t first = grid_.cell_at(from).index();
    const std::size_t stride = from.y == to.y ? 1 : grid_.columns();
    const std::size_t span = stride * static_cast<std::size_t>(steps);
    const std::size_t lowest = to.x > from.x || to.y > from.y ? first + stride : first - span;
    IdVector<CellId, std::int64_t>& changes = from.y == to.y ? row_changes_ : column_changes_;
    ++changes[CellId(lowest)];
    --changes[CellId(lowest + span)];
    return;
  }
  const Point step{(end.x - start.x) / static_cast<double>(steps),
                   (end.y - start.y) / static_cast<double>(steps)};
  Point at{start.x + 0.5, start.y + 0.5};
  for (long i = 0; i < steps; ++i) {
    at = {at.x + step.x, at.y + step.y};
    ++passes_[grid_.id(static_cast<int>(at.x), static_cast<int>(at.y))];
  }
}

void FleetStats::lifted(RackId rack, bool to_refill) {
  ++lifts_;
  ++rack_visits_[rack];
  if (to_refill) ++refill_lifts_;
}

PerActivity<Seconds> FleetStats::time_until(Seconds end) const {
  PerActivity<Seconds> time = time_;
  for (const Window& idle : idle_after_end_)
    time[Activity::kIdle] += measured(idle.from, std::min(idle.to, end));
  return time;
}

void FleetStats::add_to(Checkpoint& checkpoint) const {
  checkpoint.rack_moves = lifts_;
  checkpoint.agv_time = time_until(checkpoint.time);
  checkpoint.charger_taken = charger_time_ / std::max(chargers_, 1.0);
}

void FleetStats::report(Seconds end, ReplicationResult& result) const {
  const Seconds length = measured(Seconds{}, end);
  using enum MeasureId;
  result.record(kRackMoves, lifts_);
  result.record(kDuration, end.count());
  constexpr std::array kByPurpose{kSlotToLineDistance, kOnLineDistance, kEmptyDistance, kServiceDistance};
  for (std::size_t i = 0; i < metres_.size(); ++i) result.record(kByPurpose[i], metres_[i]);
  result.record(kDistance, formulas::distance_m(result));
  result.record(kDetourDistance, detour_m_);
  result.record(kLoadedDetourDistance, loaded_detour_m_);
  result.record(kReplenishmentMoves, refill_lifts_);
  result.record(kBreakdowns, breakdowns_);
  result.record(kChargerUtilisation, ratio(charger_time_.count(), chargers_ * length.count()));
  const PerActivity<Seconds> time = time_until(end);
  for (std::size_t i = 0; i < time.items.size(); ++i)
    result.record(kAgvShares.items[i], ratio(time.items[i].count(), (agvs_ * length).count()));

  result.rack_visits = rack_visits_;
  std::int64_t along_row = 0;
  std::vector<std::int64_t> along_columns(grid_.columns());
  for (const CellId cell : passes_.ids()) {
    along_row += row_changes_[cell];
    const std::int64_t along_column = along_columns[cell.index() % along_columns.size()] +=
        column_changes_[cell];
    const std::int64_t passes = passes_[cell] + along_row + along_column;
    if (passes > 0 || waiting_[cell] > Seconds{})
      result.cells.push_back({grid_.centre(cell), passes, waiting_[cell]});
  }
}

}  // namespace fishbone
