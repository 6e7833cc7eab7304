#include "tools/analysis/estimate.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>
#include <vector>

namespace fishbone {

std::optional<Estimate> estimate_mean(std::span<const double> values) {
  if (values.empty()) return std::nullopt;
  // Welford's sums, which leave equal values exactly as they are.
  Estimate result;
  double squares = 0;
  for (const double value : values) {
    const double step = value - result.mean;
    result.mean += step / static_cast<double>(++result.count);
    squares += step * (value - result.mean);
  }
  if (result.count > 1) {
    const auto count = static_cast<double>(result.count);
    const double t = quantile(boost::math::students_t(count - 1), 0.975);
    result.half_width = t * std::sqrt(squares / (count - 1) / count);
  }
  return result;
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
