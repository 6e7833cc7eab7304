#include "sim/stats/order_stats.hpp"

#include <numeric>

namespace fishbone {
namespace {

/// Interpolates between the two nearest of the sorted values.
std::optional<double> quantile_of_sorted(const std::vector<double>& sorted, double share) {
  if (sorted.empty()) return std::nullopt;
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                   place - static_cast<double>(below));
}

std::optional<double> mean_in_system(const IdVector<OrderId, OrderRecord>& orders, Window window) {
  Seconds sum{};
  for (const OrderRecord& order : orders) {
    if (order.released) sum += window.clip(*order.released, order.done.value_or(kNever)).length();
  }
  return ratio(sum.count(), window.length().count());
}

int fewest_in_system(const IdVector<OrderId, OrderRecord>& orders, Window window) {
  std::vector<std::pair<Seconds, int>> changes;
  int count = 0;
  const auto note = [&](std::optional<Seconds> time, int change) {
    if (!time || *time > window.to) return;
    if (*time <= window.from) {
      count += change;
    } else {
      changes.emplace_back(*time, change);
    }
  };
  for (const OrderRecord& order : orders) {
    note(order.released, 1);
    note(order.done, -1);
  }
  std::ranges::sort(changes);
  int fewest = count;
  for (const auto& [time, change] : changes) fewest = std::min(fewest, count += change);
  return fewest;
}

void record_lateness(Window window, ReplicationResult& result) {
  double due = 0;
  double out_of_reach = 0;
  double judged = 0;
  double on_time = 0;
  double before_a_night = 0;
  double overnight = 0;
  for (const OrderRecord& order : result.orders) {
    if (!order.released) continue;
    const Deadline& deadline = order.deadline;
    due += deadline.due ? 1 : 0;
    out_of_reach += deadline.is_out_of_reach ? 1 : 0;
    before_a_night += deadline.close ? 1 : 0;
    // A run that is cut off before the night cannot tell.
    overnight += deadline.close && *deadline.close <= window.to && !order.is_done_by(*deadline.close) ? 1 : 0;
    if (!deadline.is_judged() || *order.released < window.from) continue;
    ++judged;
    on_time += order.is_done_by(*deadline.due) ? 1 : 0;
  }
  result.record(MeasureId::kOnTimeShare, ratio(on_time, judged));
  result.record(MeasureId::kOrdersOutOfReach, due > 0 ? std::optional(out_of_reach) : std::nullopt);
  result.record(MeasureId::kOrdersLeftOvernight,
                before_a_night > 0 ? std::optional(overnight) : std::nullopt);
}

}  // namespace

void record_order_measures(Window window, ReplicationResult& result) {
  const IdVector<OrderId, OrderRecord>& orders = result.orders;
  std::vector<double> cycles;
  double released = 0;
  for (const OrderRecord& order : orders) {
    if (!order.released) continue;
    if (window.contains(*order.released)) ++released;
    if (order.done && window.contains(*order.done)) cycles.push_back((*order.done - *order.released).count());
  }
  std::ranges::sort(cycles);
  const auto done = static_cast<double>(cycles.size());
  // Once the last order has come nothing is offered, however long the run goes on.
  const Window arriving =
      window.clip(Seconds{}, orders.empty() ? kNever : orders.back().released.value_or(kNever));
  using enum MeasureId;
  result.record(kOrdersPerHour, per_hour(done, window.length()));
  result.record(kOfferedOrdersPerHour, per_hour(released, arriving.length()));
  result.record(kCycleTimeMean, ratio(std::accumulate(cycles.begin(), cycles.end(), 0.0), done));
  result.record(kCycleTimeMedian, quantile_of_sorted(cycles, 0.5));
  result.record(kCycleTimeP95, quantile_of_sorted(cycles, 0.95));
  result.record(kOrdersInSystem, mean_in_system(orders, window));
  record_lateness(window, result);
}

void add_order_measures(const IdVector<OrderId, OrderRecord>& orders, Window window,
                        std::vector<Measure>& measures) {
  ReplicationResult result{.orders = orders};
  record_order_measures(window, result);
  measures.insert(measures.end(), result.measures.begin(), result.measures.end());
}

bool is_overloaded(const IdVector<OrderId, OrderRecord>& orders) {
  Seconds last{};
  double released = 0;
  for (const OrderRecord& order : orders) {
    if (!order.released) continue;
    last = std::max(last, *order.released);
    ++released;
  }
  const auto quarter = [&](int index) { return Window{last * index / 4, last * (index + 1) / 4}; };
  const auto mean_in = [&](int index) { return mean_in_system(orders, quarter(index)).value_or(0); };
  // Chance alone moves the count by about the root of the arrivals between the two quarters.
  const bool grew = mean_in(3) - mean_in(1) > std::sqrt(released / 2);
  return grew && fewest_in_system(orders, quarter(3)) > mean_in(0);
}

}  // namespace fishbone
