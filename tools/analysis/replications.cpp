#include "tools/analysis/replications.hpp"

#include <algorithm>
#include <cmath>

namespace fishbone {

std::optional<Estimate> estimate_of(Replications runs, MeasureId measure) {
  std::vector<double> values;
  for (const ReplicationFigures& run : runs) {
    if (const std::optional<double> value = run.values[measure]) values.push_back(*value);
  }
  return estimate_mean(values);
}

double mean_of(Replications runs, MeasureId measure) {
  return estimate_of(runs, measure).value_or(Estimate{}).mean;
}

std::optional<Estimate> paired_difference(Replications runs, Replications baseline, MeasureId measure) {
  // Equal sums taken in another order differ by this much, which must not count as significant.
  constexpr double kRounding = 1e-9;
  std::vector<double> differences;
  for (std::size_t number = 0; number < std::min(runs.size(), baseline.size()); ++number) {
    const std::optional<double> value = runs[number].values[measure];
    const std::optional<double> base = baseline[number].values[measure];
    if (!value || !base) continue;
    const double difference = *value - *base;
    differences.push_back(std::abs(difference) > kRounding * std::max(1.0, std::abs(*base)) ? difference : 0);
  }
  return estimate_mean(differences);
}

Estimates paired_differences(Replications runs, Replications baseline) {
  Estimates differences;
  for (const MeasureInfo& measure : kMeasures)
    differences[measure.id] = paired_difference(runs, baseline, measure.id);
  return differences;
}

bool mostly_overloaded(Replications runs) {
  return !runs.empty() &&
         2 * std::ranges::count_if(runs, &ReplicationFigures::overloaded) >= std::ssize(runs);
}

bool is_saturated(Replications runs, Arrivals arrivals) {
  return arrivals == Arrivals::kBacklog || mostly_overloaded(runs);
}

}  // namespace fishbone
