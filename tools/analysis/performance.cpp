#include "tools/analysis/performance.hpp"

namespace fishbone {

Performance performance_of(std::vector<ReplicationFigures> replications, const SimulationSettings& settings) {
  Performance performance{std::move(replications)};
  const Replications runs = performance.replications;
  for (const MeasureInfo& measure : kMeasures)
    performance.estimates[measure.id] = estimate_of(runs, measure.id);
  performance.overloaded = mostly_overloaded(runs);
  performance.cycle_times_valid = !is_saturated(runs, settings.load.arrivals);
  performance.bottleneck = find_bottleneck(runs, settings.control, settings.load.arrivals);
  return performance;
}

}  // namespace fishbone
