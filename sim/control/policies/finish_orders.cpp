#include "sim/control/policies/finish_orders.hpp"

namespace fishbone {
namespace {

double worth_of(const Visit& visit, const Plan& plan) {
  using namespace policy_weights::finish_orders;
  const Seconds trip = plan.usual_trip() + visit.further;
  if (!plan.has_backlog()) return visit.urgency / (trip + kFetchingWithoutBacklog * visit.fetching).count();
  const double needed = plan.turnover(visit.rack) * plan.places() * static_cast<double>(plan.stations());
  const double gain =
      (visit.finishing + kForEachOrder * visit.orders + for_neglect(visit.turns_unserved)) / patience(needed);
  return gain / (trip + kFetchingWithBacklog * visit.fetching + kForSurplus * visit.surplus).count();
}

}  // namespace

std::size_t FinishOrders::choose(std::span<const Visit> visits, const Plan& plan) {
  std::size_t best = 0;
  double best_worth = 0;
  for (std::size_t visit = 0; visit < visits.size(); ++visit) {
    if (const double worth = worth_of(visits[visit], plan); worth > best_worth) {
      best = visit;
      best_worth = worth;
    }
  }
  if (!LookAhead::applies(plan)) return best;
  std::vector<double> regrets;
  for (const Visit& visit : visits) regrets.push_back(best_worth / worth_of(visit, plan) - 1);
  return look_ahead_.choose_visit(visits, regrets, plan);
}

}  // namespace fishbone
