#include "tools/analysis/estimate.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>
#include <vector>

namespace fishbone {
namespace {

struct Moments {
  double mean = 0;
  double squares = 0;
};

/// Welford's sums, which leave equal values exactly as they are.
Moments moments_of(std::span<const double> values) {
  Moments moments;
  double count = 0;
  for (const double value : values) {
    const double step = value - moments.mean;
    moments.mean += step / ++count;
    moments.squares += step * (value - moments.mean);
  }
  return moments;
}

constexpr double kTail = 0.025;

}  // namespace

double student_t(double degrees, double tail) {
  return quantile(boost::math::students_t(degrees), 1 - tail);
}

double variance_of(std::span<const double> values) {
  return moments_of(values).squares / static_cast<double>(values.size() - 1);
}

std::optional<Estimate> estimate_mean(std::span<const double> values) {
  if (values.empty()) return std::nullopt;
  Estimate result{.mean = moments_of(values).mean, .count = values.size()};
  const auto count = static_cast<double>(values.size());
  if (count > 1) result.half_width = student_t(count - 1, kTail) * std::sqrt(variance_of(values) / count);
  return result;
}

std::optional<Estimate> estimate_over_orders(std::span<const double> values,
                                             std::span<const double> on_other_orders) {
  std::optional<Estimate> estimate = estimate_mean(values);
  if (values.size() < 2 || on_other_orders.size() < 2) return estimate;
  const auto count = static_cast<double>(values.size());
  const auto others = static_cast<double>(on_other_orders.size());
  // The other lists vary by their orders and by their arrival and pick times. The mean has averaged out most
  // of the second part, but both variances are rough, so only as much is taken off as is sure. The factor is
  // Fisher's approximation to the 5% point of F.
  const double sure_share = std::exp(-1.645 * std::sqrt(2 / (count - 1) + 2 / (others - 1)));
  const double variance = variance_of(on_other_orders) - sure_share * (1 - 1 / count) * variance_of(values);
  estimate->half_width =
      std::max(*estimate->half_width, student_t(others - 1, kTail) * std::sqrt(std::max(variance, 0.0)));
  return estimate;
}

std::optional<Estimate> estimate_saving(std::span<const double> other, std::span<const double> baseline) {
  const double whole = std::accumulate(baseline.begin(), baseline.end(), 0.0);
  if (whole <= 0) return std::nullopt;
  const double kept = std::accumulate(other.begin(), other.end(), 0.0) / whole;
  const double mean_block = whole / static_cast<double>(baseline.size());
  std::vector<double> residuals(baseline.size());
  for (std::size_t block = 0; block < baseline.size(); ++block) {
    residuals[block] = (other[block] - kept * baseline[block]) / mean_block;
  }
  return Estimate{1 - kept, estimate_mean(residuals)->half_width, baseline.size()};
}

}  // namespace fishbone
