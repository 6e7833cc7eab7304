#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "sim/warehouse/orders.hpp"

namespace fishbone {

/// What a planner looks at first. It covers all orders, history and holdout alike.
struct OrderProfile {
  /// The orders that arrived in one day or one hour of the clock. Days start at midnight, or in the quietest
  /// hour where work goes on through midnight.
  struct Period {
    Seconds start{0};
    std::size_t orders = 0;
    std::size_t lines = 0;
    double units = 0;
  };
  struct OrderSize {
    std::size_t lines = 0;
    std::size_t orders = 0;
  };
  /// The most ordered `skus` SKUs have `lines` lines between them.
  struct AbcPoint {
    std::size_t skus = 0;
    std::size_t lines = 0;
  };

  /// These are the days that have orders, oldest first. There are none if the orders have no times.
  std::vector<Period> days;
  /// This is false if the times are only times of day, so that all orders count as one day's.
  bool has_dates = false;
  /// These two have the most work for the pickers. There is no peak hour unless the times of day are known.
  std::optional<Period> peak_day;
  std::optional<Period> peak_hour;
  /// These are summed over all days, and are all 0 without a peak hour.
  std::array<std::size_t, 24> orders_by_hour{};
  std::array<std::size_t, 24> lines_by_hour{};
  /// This has the sizes that occur, the smallest first.
  std::vector<OrderSize> sizes;
  /// The curve has up to 100 points, and the last one is all SKUs that are ordered.
  std::vector<AbcPoint> abc;
  /// These are the fewest SKUs that have 80% of the lines, and 95%.
  std::size_t a_skus = 0;
  std::size_t a_and_b_skus = 0;

  std::size_t orders() const;
  std::size_t lines() const;
  double one_line_share() const;
  /// Returns the fewest lines that `share` of the orders do not exceed.
  std::size_t lines_an_order(double share) const;
};

inline constexpr Seconds kLongestCredibleSpan = 20 * 365 * kDay;

/// Returns the orders within twenty years of the middle one, as dates such as 1900-01-01 stand for none. Only
/// these count towards days and hours. There are none if the orders have no times.
std::span<const Order> credibly_timed(std::span<const Order> orders);

/// The orders must stand in the order of their times, as those of an OrderBook do.
OrderProfile profile_of(const OrderBook& book);
/// The same where each unit is as much work as `lines_a_unit` lines.
OrderProfile profile_of(const OrderBook& book, double lines_a_unit);

}  // namespace fishbone
