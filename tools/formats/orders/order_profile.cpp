#include "tools/formats/order_profile.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

namespace fishbone {
namespace {

using Period = OrderProfile::Period;

Seconds start_of(Seconds time, Seconds length) {
  return std::floor(time / length) * length;
}

/// Periods start at `offset` past the multiples of their length.
std::vector<Period> periods_of(std::span<const Order> orders, Seconds length, Seconds offset = {}) {
  std::vector<Period> periods;
  for (const Order& order : orders) {
    const Seconds time = order.time.value_or(offset);
    if (periods.empty() || time >= periods.back().start + length)
      periods.push_back({start_of(time - offset, length) + offset});
    ++periods.back().orders;
    periods.back().lines += order.lines.size();
    for (const OrderLine& line : order.lines) periods.back().units += line.quantity;
  }
  return periods;
}

/// Dates alone all have one time of day, or two an hour apart where they were midnight in a zone with summer
/// time.
bool has_times_of_day(std::span<const Order> orders) {
  std::set<Seconds> clocks;
  for (const Order& order : orders) {
    const Seconds time = order.time.value_or(Seconds(0));
    clocks.insert(time - start_of(time, kDay));
    if (clocks.size() > 2) return true;
  }
  const Seconds apart = *clocks.rbegin() - *clocks.begin();
  return apart != Seconds(0) && apart != Hours(1) && apart != Hours(23);
}

/// Midnight, unless work goes on through it. A night's work is then kept whole by starting in the quietest
/// hour.
Seconds start_of_working_days(const std::array<std::size_t, 24>& lines_by_hour) {
  const auto* quietest = std::ranges::min_element(lines_by_hour);
  const std::size_t busiest = *std::ranges::max_element(lines_by_hour);
  const std::size_t at_midnight = std::min(lines_by_hour.front(), lines_by_hour.back());
  return at_midnight > 2 * *quietest && 4 * at_midnight > busiest ? Hours(quietest - lines_by_hour.begin())
                                                                  : Hours(0);
}

void add_times(std::span<const Order> orders, double lines_a_unit, OrderProfile& profile) {
  if (orders.empty()) return;
  const auto work = [=](const Period& period) {
    return static_cast<double>(period.lines) + lines_a_unit * period.units;
  };
  profile.has_dates = orders.back().time > 2 * kDay;
  if (has_times_of_day(orders)) {
    const std::vector<Period> hours = periods_of(orders, Hours(1));
    profile.peak_hour = *std::ranges::max_element(hours, {}, work);
    for (const Period& hour : hours) {
      const auto of_day =
          static_cast<std::size_t>(std::lround((hour.start - start_of(hour.start, kDay)) / Hours(1)));
      profile.orders_by_hour.at(of_day) += hour.orders;
      profile.lines_by_hour.at(of_day) += hour.lines;
    }
  }
  profile.days =
      periods_of(orders, kDay, profile.has_dates ? start_of_working_days(profile.lines_by_hour) : Seconds(0));
  profile.peak_day = *std::ranges::max_element(profile.days, {}, work);
}

void add_abc_curve(std::vector<std::size_t> lines_by_sku, OrderProfile& profile) {
  constexpr std::size_t kPoints = 100;
  std::erase(lines_by_sku, 0);
  std::ranges::sort(lines_by_sku, std::greater());
  const std::size_t all = profile.lines();
  std::size_t lines = 0;
  for (std::size_t skus = 1; skus <= lines_by_sku.size(); ++skus) {
    if (100 * lines < 80 * all) profile.a_skus = skus;
    if (100 * lines < 95 * all) profile.a_and_b_skus = skus;
    lines += lines_by_sku[skus - 1];
    if (skus * kPoints >= (profile.abc.size() + 1) * lines_by_sku.size())
      profile.abc.push_back({skus, lines});
  }
}

}  // namespace

std::size_t OrderProfile::orders() const {
  std::size_t count = 0;
  for (const OrderSize& size : sizes) count += size.orders;
  return count;
}

std::size_t OrderProfile::lines() const {
  std::size_t count = 0;
  for (const OrderSize& size : sizes) count += size.orders * size.lines;
  return count;
}

double OrderProfile::one_line_share() const {
  return sizes.empty() || sizes[0].lines != 1
             ? 0
             : static_cast<double>(sizes[0].orders) / static_cast<double>(orders());
}

std::size_t OrderProfile::lines_an_order(double share) const {
  const double wanted = share * static_cast<double>(orders());
  std::size_t count = 0;
  for (const OrderSize& size : sizes) {
    if (static_cast<double>(count += size.orders) >= wanted) return size.lines;
  }
  return 0;
}

std::span<const Order> credibly_timed(std::span<const Order> orders) {
  if (orders.empty()) return {};
  const std::optional<Seconds> middle = orders[orders.size() / 2].time;
  if (!middle) return {};
  return {std::ranges::lower_bound(orders, std::optional(*middle - kLongestCredibleSpan), {}, &Order::time),
          std::ranges::upper_bound(orders, std::optional(*middle + kLongestCredibleSpan), {}, &Order::time)};
}

OrderProfile profile_of(const OrderBook& book) {
  return profile_of(book, 0);
}

OrderProfile profile_of(const OrderBook& book, double lines_a_unit) {
  OrderProfile profile;
  std::vector<std::size_t> orders_by_size;
  std::vector<std::size_t> lines_by_sku(book.catalogue.size());
  for (const Order& order : book.orders) {
    orders_by_size.resize(std::max(orders_by_size.size(), order.lines.size() + 1));
    ++orders_by_size[order.lines.size()];
    for (const OrderLine& line : order.lines) ++lines_by_sku[line.sku.index()];
  }
  for (std::size_t lines = 0; lines < orders_by_size.size(); ++lines) {
    if (orders_by_size[lines] > 0) profile.sizes.push_back({lines, orders_by_size[lines]});
  }
  add_abc_curve(std::move(lines_by_sku), profile);
  add_times(credibly_timed(book.orders), lines_a_unit, profile);
  return profile;
}

}  // namespace fishbone
