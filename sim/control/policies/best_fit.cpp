#include "sim/control/policies/best_fit.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace fishbone {
namespace {

// All are in trips saved. The rack at the picker earns most, as its line frees the order's place soonest.
constexpr std::array kSavedBySupply{0.0, 0.8, 1.0, 1.3};
// A rack that many orders in the window need will come again, so a fit with it saves up to this much less.
constexpr double kLessIfPopular = 0.7;
// The oldest order earns this over the newest, since leaving it behind shrinks the window.
constexpr double kForAge = 0.8;
constexpr std::size_t kStationsCompared = 8;

double trips_saved(OrderId order, StationId station, const Plan& plan) {
  const std::span<const Need> needs = plan.needs(order);
  double saved = 0;
  Seconds further{};
  for (const Need& need : needs) {
    if (const Supply supply = plan.supply(need.source, station); supply == Supply::kNone) {
      further += plan.remoteness(need.source, station);
    } else {
      saved += kSavedBySupply[static_cast<std::size_t>(supply)] -
               kLessIfPopular * (1 - 1.0 / plan.demand(need.source));
    }
  }
  // A large order fits more racks by chance, but it also holds its place for longer.
  return (saved - further / plan.usual_trip()) / std::sqrt(static_cast<double>(needs.size()));
}

}  // namespace

OrderPolicy::Choice BestFit::choose(std::span<const OrderId> window, std::span<const StationId> stations,
                                    const Plan& plan) {
  const auto ages = static_cast<double>(plan.age(window.front()) - plan.age(window.back()));
  const double for_each_age = kForAge / std::max(ages, 1.0);
  OrderPolicy::Choice best;
  double best_score = -std::numeric_limits<double>::infinity();
  for (std::size_t station = 0; station < std::min(stations.size(), kStationsCompared); ++station) {
    const double busier =
        (plan.work_left(stations[station]) - plan.work_left(stations[0])) / plan.usual_trip();
    for (std::size_t order = 0; order < window.size(); ++order) {
      const auto younger = static_cast<double>(plan.age(window.front()) - plan.age(window[order]));
      const double score =
          trips_saved(window[order], stations[station], plan) - for_each_age * younger - busier;
      if (score <= best_score) continue;
      best = {order, station};
      best_score = score;
    }
  }
  return best;
}

}  // namespace fishbone
