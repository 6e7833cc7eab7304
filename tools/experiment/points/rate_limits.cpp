#include "tools/experiment/points/rate_limits.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "tools/analysis/estimate.hpp"

namespace fishbone {
namespace {

/// Returns how many orders an hour one can do who spends `line_s` on a line and `unit_s` on a unit. Longer
/// runs may draw other orders, so the mean time is taken at a low end of its interval.
double most_orders_an_hour(std::span<const Order> orders, double line_s, double unit_s) {
  std::vector<double> times;
  times.reserve(orders.size());
  for (const Order& order : orders) {
    double& time = times.emplace_back();
    for (const OrderLine& line : order.lines) time += std::max(0.0, line_s + unit_s * line.quantity);
  }
  const Estimate mean = estimate_mean(times).value();
  const double least_s = mean.mean - 2 * mean.half_width.value_or(mean.mean);
  return least_s > 0 ? Seconds(Hours(1)).count() / least_s : std::numeric_limits<double>::infinity();
}

}  // namespace

RateLimits rate_limits(const StudyPoint& point) {
  const PickingSettings& picking = point.scenario.simulation.picking;
  const std::span<const Order> orders = point.inputs->book.replayed();
  const auto stations = static_cast<double>(point.floor().stations.size());
  return {stations * most_orders_an_hour(orders, picking.line_s, picking.unit_s),
          most_orders_an_hour(orders, picking.line_s - picking.put_s, picking.unit_s)};
}

std::optional<PickerLimit> what_pickers_allow(const StudyPoint& point) {
  const Scenario& scenario = point.scenario;
  // These are the orders that sustained rates are measured on.
  const OrderSource source =
      order_source(point.inputs->book, scenario.orders, scenario.seed, point.inputs->slotting);
  const PickingSettings& picking = scenario.simulation.picking;
  const Seconds a_line(picking.line_s + picking.unit_s * source.mean_quantity());
  if (a_line <= Seconds{}) return std::nullopt;
  const double lines_per_hour = static_cast<double>(point.floor().stations.size()) * (Hours(1) / a_line);
  return PickerLimit{lines_per_hour / source.mean_lines(), lines_per_hour};
}

}  // namespace fishbone
