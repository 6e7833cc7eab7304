#include "tools/experiment/points/growth.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/random.hpp"
#include "sim/warehouse/service_calendar.hpp"
#include "tools/formats/orders/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

// A day with fewer orders borrows from the days round it.
constexpr std::size_t kFewestDonors = 20;
// A catalogue may be so small that every set of its SKUs has been ordered.
constexpr int kMostTries = 8;

/// The orders of one day, which give their SKUs to further orders.
class Donors {
 public:
  Donors(std::span<const Order> orders, std::size_t one_of_the_day) {
    const Day day = Day::of(orders[one_of_the_day].time.value());
    const auto day_of = [](const Order& order) { return Day::of(order.time.value()); };
    const std::span of_day(std::ranges::lower_bound(orders, day, {}, day_of),
                           std::ranges::upper_bound(orders, day, {}, day_of));
    const std::size_t wider = kFewestDonors - std::min(kFewestDonors, of_day.size());
    const std::size_t first = of_day.begin() - orders.begin();
    const std::size_t end = std::min(first + of_day.size() + wider, orders.size());
    day_ = day;
    orders_ = orders.first(end).subspan(first - std::min(first, wider));
    for (const Order& order : orders_) {
      lines_before_.push_back(lines_);
      lines_ += order.lines.size();
      sets_.insert(skus_of(order));
    }
  }

  Day day() const { return day_; }

  /// Returns as many SKUs as `model` has lines.
  std::vector<SkuId> draw_like(const Order& model, Random& random) {
    std::vector<SkuId> skus;
    for (int tries = 0; tries < kMostTries; ++tries) {
      skus = draw(model, random,
                  /*longest_run=*/std::max<std::size_t>(model.lines.size() - (tries > 0 ? 1 : 0), 1));
      if (skus.size() == 1 || sets_.insert(skus).second) break;
    }
    return skus;
  }

 private:
  static std::vector<SkuId> skus_of(const Order& order) {
    std::vector<SkuId> skus(order.lines.size());
    std::ranges::transform(order.lines, skus.begin(), &OrderLine::sku);
    return skus;
  }

  std::vector<SkuId> draw(const Order& model, Random& random, std::size_t longest_run) const {
    const std::size_t count = model.lines.size();
    std::set<SkuId> skus;
    for (std::size_t draws = 0; skus.size() < count; ++draws) {
      const std::size_t line = random.below(lines_);
      const std::size_t index = std::ranges::upper_bound(lines_before_, line) - lines_before_.begin() - 1;
      // An order with most of its day's SKUs can only be completed from itself.
      const bool is_stuck = draws > kMostTries * count;
      const Order& donor = is_stuck ? model : orders_[index];
      if (&donor == &model && !is_stuck) continue;
      const std::size_t start = line - lines_before_[index];
      for (std::size_t step = 0; step < std::min(donor.lines.size(), longest_run) && skus.size() < count;
           ++step)
        skus.insert(donor.lines[(is_stuck ? draws + step : start + step) % donor.lines.size()].sku);
    }
    return {skus.begin(), skus.end()};
  }

  Day day_;
  std::span<const Order> orders_;
  std::vector<std::size_t> lines_before_;
  std::size_t lines_ = 0;
  /// The SKUs of each order of the day, further ones included.
  std::set<std::vector<SkuId>> sets_;
};

/// It comes between the model and the order before that, within the model's hour.
Order further_order(std::span<const Order> orders, std::size_t index, std::size_t number, Donors& donors) {
  const Order& model = orders[index];
  Random random(0, "growth", index, number);
  Order order = model;
  order.name = fmt::format("{}+{}", model.name, number);
  const Seconds time = model.time.value();
  const Seconds hour = Hours(std::floor(Hours(time).count()));
  const Seconds earliest = index > 0 ? std::max(orders[index - 1].time.value(), hour) : time;
  order.time = time - random.unit() * (time - earliest);
  if (order.due && !order.due->is_date) order.due->time += *order.time - time;
  const std::vector<SkuId> skus = donors.draw_like(model, random);
  for (std::size_t line = 0; line < skus.size(); ++line) order.lines[line].sku = skus[line];
  return order;
}

}  // namespace

GrownOrders grow_orders(std::span<const Order> orders, std::size_t history_count, double growth) {
  if (growth * static_cast<double>(count_lines(orders)) > static_cast<double>(limits::kRows))
    throw SettingError("load.growth", "it makes more than the limit of " + counted(limits::kRows, "line"));
  // Orders of each size grow alike, so that chance neither doubles nor spares the few large ones of a day.
  std::vector<std::size_t> copies(orders.size());
  std::vector<std::size_t> by_size(orders.size());
  std::iota(by_size.begin(), by_size.end(), 0);
  std::ranges::stable_sort(by_size, {}, [&](std::size_t index) {
    return std::pair(Day::of(orders[index].time.value()), orders[index].lines.size());
  });
  const auto made_by = [&](std::size_t count) {
    return static_cast<std::size_t>(std::llround(growth * static_cast<double>(count)));
  };
  for (std::size_t rank = 0; rank < by_size.size(); ++rank)
    copies[by_size[rank]] = made_by(rank + 1) - made_by(rank);

  GrownOrders grown;
  std::optional<Donors> donors;
  for (std::size_t index = 0; index < orders.size(); ++index) {
    const std::ptrdiff_t before = std::ssize(grown.orders);
    if (copies[index] > 1 && (!donors || donors->day() != Day::of(orders[index].time.value())))
      donors.emplace(orders, index);
    for (std::size_t number = 1; number < copies[index]; ++number)
      grown.orders.push_back(further_order(orders, index, number, donors.value()));
    if (copies[index] > 0) grown.orders.push_back(orders[index]);
    std::ranges::stable_sort(grown.orders.begin() + before, grown.orders.end(), {}, &Order::time);
    if (index < history_count) grown.history_count = grown.orders.size();
  }
  return grown;
}

}  // namespace fishbone
