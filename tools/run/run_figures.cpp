#include "tools/run/run_figures.hpp"

#include <algorithm>
#include <stdexcept>

namespace fishbone {

std::optional<double> RunFigures::value(std::string_view measure) const {
  const auto found = std::ranges::find(measures, measure, &Measure::name);
  if (found == measures.end()) throw std::out_of_range("there is no measure " + std::string(measure));
  return found->value;
}

std::optional<Estimate> estimate_of(Runs runs, std::string_view measure) {
  std::vector<double> values;
  for (const RunFigures& run : runs) {
    if (const std::optional<double> value = run.value(measure)) values.push_back(*value);
  }
  return estimate_mean(values);
}

double mean_of(Runs runs, std::string_view measure) {
  return estimate_of(runs, measure).value_or(Estimate{}).mean;
}

std::optional<Estimate> paired_difference(Runs runs, Runs baseline, std::string_view measure) {
  // Equal sums taken in another order differ by this much, which must not count as significant.
  constexpr double kRounding = 1e-9;
  std::vector<double> differences;
  for (std::size_t number = 0; number < std::min(runs.size(), baseline.size()); ++number) {
    const std::optional<double> value = runs[number].value(measure);
    const std::optional<double> base = baseline[number].value(measure);
    if (!value || !base) continue;
    const double difference = *value - *base;
    differences.push_back(std::abs(difference) > kRounding * std::max(1.0, std::abs(*base)) ? difference : 0);
  }
  return estimate_mean(differences);
}

bool mostly_overloaded(Runs runs) {
  return !runs.empty() && 2 * std::ranges::count_if(runs, &RunFigures::overloaded) >= std::ssize(runs);
}

bool is_saturated(Runs runs, const LoadSettings& load) {
  return load.arrivals == Arrivals::kBacklog || mostly_overloaded(runs);
}

}  // namespace fishbone
