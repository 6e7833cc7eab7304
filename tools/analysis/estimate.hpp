#pragma once

#include <cstddef>
#include <optional>
#include <span>

namespace fishbone {

/// A mean with its 95% Student t interval.
struct Estimate {
  double mean = 0;
  /// The interval reaches this far to each side of the mean. This is empty if there is only one value.
  std::optional<double> half_width;
  std::size_t count = 0;

  bool is_surely_above(double value) const { return half_width && mean - *half_width > value; }
  bool is_surely_below(double value) const { return half_width && mean + *half_width < value; }
  /// For a difference, returns whether the interval leaves out 0.
  bool is_significant() const { return is_surely_above(0) || is_surely_below(0); }
};

/// Returns Student's t for that many degrees of freedom, which chance exceeds with probability `tail`.
double student_t(double degrees, double tail);

/// Returns the sample variance of at least two values.
double variance_of(std::span<const double> values);

/// Returns nothing if there are no values.
std::optional<Estimate> estimate_mean(std::span<const double> values);

/// Estimates a figure for any orders from one source. `values` are replications on one list of orders, and
/// give the mean. Each of `on_other_orders` is a replication on another list of the same length, and their
/// spread gives the interval, since no number of replications averages out the luck of the one list. With
/// fewer than two of those, this is estimate_mean(values).
std::optional<Estimate> estimate_over_orders(std::span<const double> values,
                                             std::span<const double> on_other_orders);

/// Returns the share of the sum of `baseline` that `other` saves, where both are figures of the same blocks
/// of orders. The interval is that of a ratio estimator. There is none if the baseline sums to 0.
std::optional<Estimate> estimate_saving(std::span<const double> other, std::span<const double> baseline);

}  // namespace fishbone
