#include "optimizer/objective/own_mode.hpp"

#include "optimizer/objective/objective.hpp"

namespace fishbone {
namespace {

// A rack must also drive, so it can be at the pickers for only about this share of the time.
constexpr double kMostAtPickers = 0.7;

/// Returns how many other lines a line has in its wave, on average.
double lines_beside(const Waves& history) {
  double pairs = 0;
  for (const WaveId wave : history.skus.ids()) {
    const auto lines = static_cast<double>(history.skus[wave].size());
    pairs += lines * (lines - 1);
  }
  return pairs / static_cast<double>(history.skus.value_count());
}

/// A refill tops up all of a SKU's bins on one rack, so it is like a wave of that SKU's lots.
void add_refills(Demand& demand, std::span<const SkuId> sku_of_lot, double refills_a_line) {
  std::vector<SkuId> lots;
  MoveWeight lines;
  for (const SkuId lot : demand.sku_weights.ids()) {
    lots.push_back(lot);
    lines += demand.sku_weights[lot];
    const std::size_t next = lot.index() + 1;
    if (next < sku_of_lot.size() && sku_of_lot[next] == sku_of_lot[lot.index()]) continue;
    if (lines.trips > 0) {
      demand.waves.skus.add(lots);
      demand.weights.push_back(
          move_weight(refills_a_line * lines.trips / static_cast<double>(lots.size()), 1));
    }
    lots.clear();
    lines = {};
  }
  demand.index(demand.sku_weights.size());
}

}  // namespace

Forecast nominal_forecast(const Slotting& slotting, const SlottingProblem& problem,
                          std::span<const Order> orders) {
  constexpr int kAgvsAStation = 4;
  const ForecastSettings settings{
      .control = problem.pooling.value(),
      .fleet = {.agvs = kAgvsAStation * static_cast<int>(problem.distances.floor().stations.size()),
                .full_turn = Seconds(2.5),
                .lift = Seconds(2.2)},
      .picking = {.line = Seconds(10), .cv = 0.3}};
  return forecast(slotting, problem.catalogue, orders, problem.distances, settings);
}

double cost_in_own_mode(const Slotting& slotting, const SlottingProblem& problem,
                        std::span<const Order> orders, Goal goal) {
  if (!problem.pooling || orders.empty())
    return static_cast<double>(
        evaluate(slotting, problem.catalogue, orders, problem.distances, problem.wave_size).value(goal));
  const Forecast figures = nominal_forecast(slotting, problem, orders);
  return goal == Goal::kMoves ? figures.rack_moves : static_cast<double>(figures.distance.micrometres());
}

Demand demand_in_own_mode(const Waves& history, const Guards& guards, const SlottingProblem& problem,
                          const RateWeights& weights) {
  Demand demand = expected_demand(history, guards, problem.sku_of_lot);
  if (problem.history.empty()) return demand;
  if (weights.refills > 0) add_refills(demand, problem.sku_of_lot, weights.refills);
  double load = 0;
  for (const MoveWeight weight : demand.sku_weights) load += weight.trips;
  const double load_a_station = load / static_cast<double>(problem.distances.floor().stations.size());
  double company = lines_beside(history);
  if (problem.pooling) {
    // A trip serves the open orders of about two stations, or those of one and their successors.
    company += 2.0 * problem.pooling->open_orders * static_cast<double>(history.skus.value_count()) /
               static_cast<double>(problem.history.size());
    demand.load_cost.most = static_cast<float>(kMostAtPickers * load_a_station);
    // No AGV drives home between trips.
    for (MoveWeight& weight : demand.weights) weight.tours = 0;
    for (MoveWeight& weight : demand.sku_weights) weight.tours = 0;
  }
  demand.load_cost.weight = static_cast<float>(guards.popularity_prior);
  demand.load_cost.meeting = static_cast<float>(company / 2 / load);
  // The prior counts a rack's moves again, so its waits must count as often.
  demand.load_cost.waiting =
      static_cast<float>(weights.busy_racks * (1 + guards.popularity_prior) / load_a_station);
  return demand;
}

}  // namespace fishbone
