#include "tools/experiment/run/reliefs.hpp"

#include <algorithm>
#include <set>

namespace fishbone {
namespace {

// Charging takes only a part of an AGV's time, and chargers come in sizes that are far apart.
constexpr double kStrongerChargers = 1;
// Traffic cannot be eased a little, so it is taken away and this share of the gain is counted.
constexpr double kShareOfTraffic = 0.25;
constexpr int kFirstQueuePlaces = 3;

int tenth_more(int count) {
  return std::max(1, static_cast<int>(std::lround(kTenth * count)));
}

ReliefPlan more_agvs(int more) {
  return {Relief::kAgvs, static_cast<double>(more),
          [=](Scenario& scenario) { scenario.simulation.fleet.agvs += more; }};
}

}  // namespace

void scale_pick_times(Scenario& scenario, double factor) {
  PickingSettings& picking = scenario.simulation.picking;
  for (double* time : {&picking.line_s, &picking.unit_s, &picking.put_s, &picking.rack_s}) *time *= factor;
  // Rounding must not make the part longer than the whole.
  picking.put_s = std::min(picking.put_s, picking.line_s + picking.unit_s);
}

std::vector<ReliefPlan> relief_plans(Scenario base, const Floor& floor) {
  std::vector<ReliefPlan> plans;
  const auto add_more = [&](Relief relief, int& (*count_in)(Scenario&)) {
    const int more = tenth_more(count_in(base));
    plans.push_back(
        {relief, static_cast<double>(more), [=](Scenario& scenario) { count_in(scenario) += more; }});
  };
  const SimulationSettings& settings = base.simulation;
  const bool is_drawn = base.layout.type == LayoutType::kMap;
  const bool avoids = settings.control.collisions == Collisions::kAvoid;
  // One station is a large step on a small site, and would always win against one AGV. So the fleet also
  // grows by as large a share.
  const double share = is_drawn ? kTenth : std::clamp(1.0 / base.layout.stations, kTenth, 0.5);
  for (const int more : std::set{1, static_cast<int>(std::ceil(share * settings.fleet.agvs - 1e-9))})
    plans.push_back(more_agvs(more));
  if (is_drawn) {
    plans.push_back(
        {Relief::kPickSpeed, kTenth, [](Scenario& scenario) { scale_pick_times(scenario, 1 - kTenth); }});
    // A queue of one place holds no more racks than none.
    const int more = base.layout.derived_queue_places < 2 ? kFirstQueuePlaces : 1;
    if (avoids && (base.layout.derived_queue_places > 0 ||
                   std::ranges::count(floor.stations, 0, &Station::pick_place) > 0)) {
      plans.push_back({Relief::kBayPlaces, static_cast<double>(more),
                       [=](Scenario& scenario) { scenario.layout.derived_queue_places += more; }});
    }
  } else {
    add_more(Relief::kStations, [](Scenario& scenario) -> int& { return scenario.layout.stations; });
    if (avoids)
      add_more(Relief::kBayPlaces, [](Scenario& scenario) -> int& { return scenario.layout.queue_places; });
  }
  if (settings.battery.enabled) {
    if (!is_drawn)
      add_more(Relief::kChargers,
               [](Scenario& scenario) -> int& { return scenario.simulation.battery.chargers; });
    plans.push_back({Relief::kChargingPower, kStrongerChargers, [](Scenario& scenario) {
                       scenario.simulation.battery.charge_w *= 1 + kStrongerChargers;
                     }});
  }
  if (settings.stock.enabled && !floor.refill_stations.empty()) {
    if (is_drawn) {
      plans.push_back({Relief::kRefillSpeed, kTenth,
                       [](Scenario& scenario) { scenario.simulation.stock.refill_s *= 1 - kTenth; }});
    } else {
      add_more(Relief::kRefillStations,
               [](Scenario& scenario) -> int& { return scenario.layout.refill_stations; });
    }
  }
  if (settings.control.mode != Mode::kTours)
    add_more(Relief::kOpenOrders,
             [](Scenario& scenario) -> int& { return scenario.simulation.control.open_orders; });
  if (avoids) {
    plans.push_back({Relief::kTraffic, kShareOfTraffic, [](Scenario& scenario) {
                       scenario.simulation.control.collisions = Collisions::kIgnore;
                     }});
  }
  return plans;
}

std::vector<ReliefPlan> purchase_plans(const Scenario& base, const Floor& floor) {
  std::vector<ReliefPlan> plans{more_agvs(tenth_more(base.simulation.fleet.agvs))};
  for (ReliefPlan& plan : relief_plans(base, floor)) {
    if (plan.relief == Relief::kStations || plan.relief == Relief::kChargers)
      plans.push_back(std::move(plan));
  }
  return plans;
}

void add_trial(const ReliefPlan& plan, Replications runs, Replications base,
               std::vector<ReliefTrial>& trials) {
  std::optional<Estimate> gain = paired_difference(runs, base, MeasureId::kSustainedOrdersPerHour);
  if (!gain) return;
  if (plan.relief == Relief::kTraffic) {
    gain->mean *= plan.amount;
    if (gain->half_width) *gain->half_width *= plan.amount;
  }
  const auto lesser =
      std::ranges::find_if(trials, [&](const ReliefTrial& other) { return other.gain.mean < gain->mean; });
  trials.insert(lesser, {plan.relief, plan.amount, *gain});
}

}  // namespace fishbone
