#include "tools/formats/order_profile.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

namespace fishbone {
namespace {

using Period = OrderProfile::Period;

constexpr Seconds kCalendarDay = Hours(24);

Seconds start_of(Seconds time, Seconds length) {
  return std::floor(time / length) * length;
}

std::vector<Period> periods_of(const std::vector<Order>& orders, Seconds length) {
  std::vector<Period> periods;
  for (const Order& order : orders) {
    if (!order.time) continue;
    if (periods.empty() || *order.time >= periods.back().start + length)
      periods.push_back({start_of(*order.time, length)});
    ++periods.back().orders;
    periods.back().lines += order.lines.size();
  }
  return periods;
}

/// Dates alone all have one time of day, or two where they were midnight in a zone with summer time.
bool has_times_of_day(const std::vector<Order>& orders) {
  std::set<Seconds> clocks;
  for (const Order& order : orders) {
    if (order.time) clocks.insert(*order.time - start_of(*order.time, kCalendarDay));
    if (clocks.size() > 2) return true;
  }
  return false;
}

void add_times(const std::vector<Order>& orders, OrderProfile& profile) {
  profile.days = periods_of(orders, kCalendarDay);
  if (profile.days.empty()) return;
  profile.has_dates = profile.days.back().start > kCalendarDay;
  profile.peak_day = *std::ranges::max_element(profile.days, {}, &Period::lines);
  if (!has_times_of_day(orders)) return;
  const std::vector<Period> hours = periods_of(orders, Hours(1));
  profile.peak_hour = *std::ranges::max_element(hours, {}, &Period::lines);
  for (const Period& hour : hours) {
    const auto of_day =
        static_cast<std::size_t>(std::lround((hour.start - start_of(hour.start, kCalendarDay)) / Hours(1)));
    profile.orders_by_hour.at(of_day) += hour.orders;
    profile.lines_by_hour.at(of_day) += hour.lines;
  }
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

OrderProfile profile_of(const OrderBook& book) {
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
  add_times(book.orders, profile);
  return profile;
}

}  // namespace fishbone
