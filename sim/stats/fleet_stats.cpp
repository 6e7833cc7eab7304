#include "sim/stats/fleet_stats.hpp"

#include <numeric>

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
      waiting_(grid_.size()) {}

Seconds FleetStats::measured(Seconds from, Seconds to) const {
  const Window part = window_.clip(from, to);
  return shifts_.working_time(part.from, part.to);
}

void FleetStats::spent(Activity activity, Seconds from, Seconds to, Point at) {
  if (activity == Activity::kIdle) return;  // it is what the others leave
  end_ = std::max(end_, to);
  time_[static_cast<std::size_t>(activity)] += measured(from, to);
  if (activity == Activity::kBlocked) waiting_[grid_.cell_at(at)] += shifts_.working_time(from, to);
}

void FleetStats::passed(Point from, Point to) {
  // One step for each column or row crossed, whichever are more. The half makes truncation round.
  const Point start = grid_.local(from);
  const Point end = grid_.local(to);
  const long steps = std::lrint(std::max(std::abs(end.x - start.x), std::abs(end.y - start.y)));
  if (steps == 0) return;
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

void FleetStats::report(Seconds end, ReplicationResult& result) const {
  const Seconds length = measured(Seconds{}, end);
  std::vector<Measure>& measures = result.measures;
  measures.insert(measures.end(), {{"rack_moves", lifts_},
                                   {"distance_m", std::accumulate(metres_.begin(), metres_.end(), 0.0)},
                                   {"duration_s", end.count()}});
  constexpr std::array kPurposeNames{"slot_to_line_m", "on_line_m", "empty_m", "service_m"};
  for (std::size_t i = 0; i < metres_.size(); ++i) measures.push_back({kPurposeNames[i], metres_[i]});
  measures.insert(measures.end(),
                  {{"detour_m", detour_m_},
                   {"replenishment_moves", refill_lifts_},
                   {"breakdowns", breakdowns_},
                   {"charger_utilisation", ratio(charger_time_.count(), chargers_ * length.count())}});
  constexpr std::array kActivityNames{"agv_empty_share",    "agv_loaded_share",  "agv_picking_share",
                                      "agv_queued_share",   "agv_blocked_share", "agv_rack_wait_share",
                                      "agv_charging_share", "agv_broken_share"};
  const Seconds fleet_time = agvs_ * length;
  Seconds idle = fleet_time;
  for (std::size_t i = 0; i < time_.size(); ++i) {
    measures.push_back({kActivityNames[i], ratio(time_[i].count(), fleet_time.count())});
    idle -= time_[i];
  }
  measures.push_back({"agv_idle_share", ratio(std::max(0.0, idle.count()), fleet_time.count())});

  result.rack_visits = rack_visits_;
  for (const CellId cell : passes_.ids()) {
    if (passes_[cell] > 0 || waiting_[cell] > Seconds{})
      result.cells.push_back({grid_.centre(cell), passes_[cell], waiting_[cell]});
  }
}

}  // namespace fishbone
