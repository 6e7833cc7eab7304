#include "sim/control/policies/best_fit.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "sim/warehouse/policy_weights.hpp"

namespace fishbone {
namespace {

double trips_saved(OrderId order, StationId station, const Plan& plan) {
  using namespace policy_weights::best_fit;
  static constexpr std::array kSavedBySupply{0.0, kIfWanted, kIfComing, kIfPresent};
  const std::span<const Need> needs = plan.needs(order);
  double saved = 0;
  Seconds further{};
  for (const Need& need : needs) {
    if (const Supply supply = plan.supply(need.source, station); supply == Supply::kNone) {
      saved -= kIfNew + kIfContended * plan.contention(need.source);
      further += plan.remoteness(need.source, station);
    } else {
      saved += kSavedBySupply[static_cast<std::size_t>(supply)] -
               kLessIfPopular * (1 - 1.0 / plan.demand(need.source));
    }
  }
  // A large order fits more racks by chance, but it also holds its place for longer.
  return (saved - kForRemoteness * further / plan.usual_trip()) /
         std::sqrt(static_cast<double>(needs.size()));
}

}  // namespace

OrderPolicy::Choice BestFit::choose(std::span<const OrderId> window, std::span<const StationId> stations,
                                    const Plan& plan) {
  using namespace policy_weights::best_fit;
  const auto ages = static_cast<double>(plan.age(window.front()) - plan.age(window.back()));
  const double for_each_age = kForAge / std::max(ages, 1.0);
  const auto score_at = [&](std::size_t order, std::size_t station) {
    const auto younger = static_cast<double>(plan.age(window.front()) - plan.age(window[order]));
    return trips_saved(window[order], stations[station], plan) - for_each_age * younger;
  };
  OrderPolicy::Choice best;
  double best_score = -std::numeric_limits<double>::infinity();
  for (std::size_t station = 0; station < std::min(stations.size(), kStationsCompared); ++station) {
    const double busier =
        kForWorkLeft * (plan.work_left(stations[station]) - plan.work_left(stations[0])) / plan.usual_trip();
    for (std::size_t order = 0; order < window.size(); ++order) {
      const double score = score_at(order, station) - busier;
      if (score <= best_score) continue;
      best = {order, station};
      best_score = score;
    }
  }
  if (!LookAhead::applies(plan)) return best;
  std::vector<double> regrets;
  const double top = score_at(best.order, best.station);
  for (std::size_t order = 0; order < window.size(); ++order)
    regrets.push_back(top - score_at(order, best.station));
  return {look_ahead_.choose_order(window, stations[best.station], regrets, plan), best.station};
}

}  // namespace fishbone
