#include "tools/analysis/replications.hpp"

#include <algorithm>
#include <cmath>

#include "sim/stats/window.hpp"

namespace fishbone {
namespace {

/// Estimates what `figure` makes of each replication's values and the baseline's of the same number.
template <class Figure>
std::optional<Estimate> estimate_pairs(Replications runs, Replications baseline, const Figure& figure) {
  const auto collect = [&](MeasureValues ReplicationFigures::*which) {
    std::vector<double> figures;
    for (std::size_t number = 0; number < std::min(runs.size(), baseline.size()); ++number) {
      if (const std::optional<double> value = figure(runs[number].*which, baseline[number].*which))
        figures.push_back(*value);
    }
    return figures;
  };
  return estimate_over_orders(collect(&ReplicationFigures::values),
                              collect(&ReplicationFigures::on_other_orders));
}

/// Equal sums taken in another order differ a little, which must not count as significant.
double without_rounding(double value, double base) {
  constexpr double kRounding = 1e-9;
  return std::abs(value - base) > kRounding * std::max(1.0, std::abs(base)) ? value - base : 0;
}

}  // namespace

std::optional<Estimate> estimate_of(Replications runs, MeasureId measure) {
  return estimate_pairs(runs, runs,
                        [&](const MeasureValues& values, const MeasureValues&) { return values[measure]; });
}

double mean_of(Replications runs, MeasureId measure) {
  return estimate_of(runs, measure).value_or(Estimate{}).mean;
}

std::optional<Estimate> paired_difference(Replications runs, Replications baseline, MeasureId measure) {
  return estimate_pairs(runs, baseline, [&](const MeasureValues& values, const MeasureValues& base) {
    return values[measure] && base[measure]
               ? std::optional(without_rounding(*values[measure], *base[measure]))
               : std::nullopt;
  });
}

std::optional<Estimate> measured_saving(Replications runs, Replications baseline, MeasureId total) {
  // Within a fixed duration the better slotting picks more lines, and may well make more moves.
  const auto for_each_line = [&](const MeasureValues& values) {
    return ratio(values[total].value_or(0), values[MeasureId::kLinesPicked].value_or(0));
  };
  return estimate_pairs(runs, baseline, [&](const MeasureValues& values, const MeasureValues& base) {
    const std::optional<double> own = for_each_line(values);
    const std::optional<double> whole = for_each_line(base);
    return own && whole ? ratio(without_rounding(*whole, *own), *whole) : std::nullopt;
  });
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
