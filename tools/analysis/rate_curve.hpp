#pragma once

#include <map>

namespace fishbone {

/// What single runs of some fleets say about the sustained rate of all others at one site.
///
/// It rests on diminishing returns: no further AGV adds more than the one before it did. It does not assume
/// that more AGVs do more, since they can also jam.
class RateCurve {
 public:
  /// A single run's rate is taken to be within this share of the true one.
  static constexpr double kNoise = 0.05;

  void add(int agvs, double rate) { rates_[agvs] = rate; }
  /// Returns the rates that were added, by fleet.
  const std::map<int, double>& rates() const { return rates_; }

  /// Returns a rate that the fleet cannot exceed. It is infinite if nothing is known.
  double upper_bound(int agvs) const;

 private:
  std::map<int, double> rates_;
};

}  // namespace fishbone
