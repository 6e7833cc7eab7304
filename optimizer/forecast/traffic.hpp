#pragma once

#include <map>

#include "optimizer/forecast/forecast.hpp"

namespace fishbone::forecasting {

/// Predicts how long racks wait for each other on the roads, from where a sample of trips would meet.
///
/// A straight run starts only when all its cells will be free as it reaches them. Each other leg that shares
/// a cell with it thus bars it from starting for a span of time. If those legs come at random, the wait for a
/// moment that none bars is Adams' delay (1936), that of a pedestrian who waits for a gap in traffic.
class Traffic {
 public:
  /// Both arguments must outlive this object.
  Traffic(const Floor& floor, const ForecastFleet& fleet) : floor_(floor), fleet_(fleet) {}

  /// The first trips make up the sample.
  void add_trip(SlotId slot, StationId station);
  bool has_delays() const { return !by_exposure_.empty(); }
  /// Returns the mean wait on a trip, if trips start this long after each other and `agvs` are at work.
  Seconds delay_a_trip(Seconds between_trips, double agvs) const;

 private:
  /// Runs that are barred about equally long by an average trip.
  struct Runs {
    /// That time, times `weight`.
    double weighted_exposure_s = 0;
    /// Each run adds the length of the span in which a moment that is barred lies, for each trip of the
    /// sample.
    Seconds weight{};
  };

  void measure();

  const Floor& floor_;
  const ForecastFleet& fleet_;
  std::vector<std::pair<StationId, SlotId>> trips_;
  std::map<long, Runs> by_exposure_;
};

}  // namespace fishbone::forecasting
