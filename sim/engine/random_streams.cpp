#include "sim/engine/random_streams.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace fishbone {
namespace {

/// Turns hours at the mean rate into hours on the clock, which makes a steady Poisson stream follow a
/// profile.
class HourlyProfile {
 public:
  explicit HourlyProfile(const std::vector<double>& rates)
      : by_hour_(std::max<std::size_t>(rates.size(), 1) + 1) {
    if (rates.empty()) {
      by_hour_[1] = 1;
    } else {
      std::partial_sum(rates.begin(), rates.end(), by_hour_.begin() + 1);
    }
  }

  Hours on_the_clock(Hours at_mean_rate) const {
    const auto period = static_cast<double>(by_hour_.size() - 1);
    const double periods = std::floor(at_mean_rate.count() / period);
    const double due = (at_mean_rate.count() / period - periods) * by_hour_.back();
    const auto next = std::upper_bound(by_hour_.begin(), by_hour_.end(), due);
    if (next == by_hour_.end()) return Hours((periods + 1) * period);
    const double hour = static_cast<double>(next - by_hour_.begin() - 1);
    return Hours(periods * period + hour + (due - *std::prev(next)) / (*next - *std::prev(next)));
  }

 private:
  /// The sum of the rates before each hour of the period, and of all.
  std::vector<double> by_hour_;
};

}  // namespace

std::vector<Seconds> RandomStreams::arrivals(std::span<const Order> orders, const LoadSettings& load,
                                             const ShiftSettings& shifts) const {
  std::vector<Seconds> times(orders.size());
  if (load.arrivals == Arrivals::kPoisson) {
    const HourlyProfile profile(load.hourly_profile);
    Random random = stream("arrivals");
    Hours elapsed{};
    const ShiftCalendar calendar(load.within_shifts ? shifts : ShiftSettings{});
    const double per_hour = load.orders_per_hour * load.growth;
    for (Seconds& time : times)
      time = calendar.finish({}, profile.on_the_clock(elapsed += Hours(random.exponential() / per_hour)));
  } else if (load.arrivals == Arrivals::kTimestamps) {
    std::ranges::transform(orders, times.begin(), [&](const Order& order) {
      return (*order.time - *orders.front().time) / load.speedup;
    });
  }
  return times;
}

Seconds RandomStreams::pick_time(const StationJob& line, const PickingSettings& picking) const {
  const Seconds mean(picking.line_s + picking.unit_s * line.quantity);
  Random random = stream("pick", (static_cast<std::uint64_t>(line.order.index()) << 32) | line.sku.index());
  switch (picking.distribution) {
    case Distribution::kExponential:
      return mean * random.exponential();
    case Distribution::kLognormal: {
      const double variance = std::log1p(picking.cv * picking.cv);
      return mean * std::exp(std::sqrt(variance) * random.normal() - variance / 2);
    }
    case Distribution::kUniform:
      return mean * (1 + picking.cv * std::numbers::sqrt3 * (2 * random.unit() - 1));
    case Distribution::kFixed:
      break;
  }
  return mean;
}

}  // namespace fishbone
