#include "sim/stats/trip_stats.hpp"

#include <algorithm>

namespace fishbone {

TripStats::TripStats(const Distances& distances, std::size_t racks, int wave_size)
    : distances_(distances), wave_size_(wave_size), stops_(racks) {}

void TripStats::line_picked(RackId rack, OrderId order, StationId station) {
  if (stops_[rack].empty() || stops_[rack].back() != station) stops_[rack].push_back(station);
  fetches_.emplace_back(order.index() / wave_size_, rack);
}

void TripStats::rack_returned(RackId rack, SlotId from, SlotId to) {
  if (stops_[rack].empty()) return;
  ++pick_trips_;
  loaded_ += distances_.loaded(from, stops_[rack], to);
  stops_[rack].clear();
}

void TripStats::report(ReplicationResult& result) {
  std::ranges::sort(fetches_);
  fetches_.erase(std::unique(fetches_.begin(), fetches_.end()), fetches_.end());
  result.record(MeasureId::kPooledMoves, static_cast<double>(fetches_.size()) - pick_trips_);
  result.record(MeasureId::kShortestLoadedDistance, loaded_.metres());
}

}  // namespace fishbone
