#include "tools/experiment/study/what_ifs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace fishbone {
namespace {

constexpr double kTenth = 0.1;
// Charging takes only a part of an AGV's time, and chargers come in sizes that are far apart.
constexpr double kStrongerChargers = 1;
// Traffic cannot be eased a little, so it is taken away and this share of the gain is counted.
constexpr double kShareOfTraffic = 0.25;
constexpr int kFirstQueuePlaces = 3;
constexpr int kDemandHalvings = 3;

struct ReliefPlan {
  Relief relief;
  double amount;
  std::function<void(Scenario&)> change;
};

int tenth_more(int count) {
  return std::max(1, static_cast<int>(std::lround(kTenth * count)));
}

void scale_pick_times(Scenario& scenario, double factor) {
  PickingSettings& picking = scenario.simulation.picking;
  for (double* time : {&picking.line_s, &picking.unit_s, &picking.put_s, &picking.rack_s}) *time *= factor;
  // Rounding must not make the part longer than the whole.
  picking.put_s = std::min(picking.put_s, picking.line_s + picking.unit_s);
}

void slow_down_agvs(Scenario& scenario) {
  FleetSettings& fleet = scenario.simulation.fleet;
  fleet.max_speed_mps *= 1 - kTenth;
  if (fleet.loaded_speed_mps) *fleet.loaded_speed_mps *= 1 - kTenth;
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
  for (const int more : std::set{1, static_cast<int>(std::ceil(share * settings.fleet.agvs - 1e-9))}) {
    plans.push_back({Relief::kAgvs, static_cast<double>(more),
                     [=](Scenario& scenario) { scenario.simulation.fleet.agvs += more; }});
  }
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

/// Multiples of the demand: the highest that the point is shown to meet, and the lowest above it that was
/// tried in vain.
struct DemandBracket {
  double holds = 1;
  std::optional<double> fails;
};

std::optional<DemandBracket> bracket_demand(const StudyPoint& point, Replications runs, Assessor& assessor,
                                            std::vector<Trial>& wanted) {
  const Estimate rate = estimate_of(runs, MeasureId::kSustainedOrdersPerHour).value();
  const double sustained = std::max(1.0, (rate.mean - rate.half_width.value()) / assessor.needed_rate(point));
  if (!assessor.target().cycle_time_p95_s) return DemandBracket{sustained};
  DemandBracket bracket;
  for (int halving = 0; halving < kDemandHalvings && sustained > 1; ++halving) {
    const double demand = std::sqrt(bracket.holds * bracket.fails.value_or(sustained));
    const std::optional<Assessment> found = assessor.assess(point, TrialKind::kReplication, demand, wanted);
    if (!found) return std::nullopt;
    if (found->verdict == Verdict::kMeets) {
      bracket.holds = demand;
    } else {
      bracket.fails = demand;
    }
  }
  return bracket;
}

/// Returns false while trials are wanted. It leaves `agvs` empty if no fleet of up to `most` will do.
bool find_fleet(Candidate from, int most, const std::string& name,
                const std::function<void(Scenario&)>& change, Candidates& candidates, Assessor& assessor,
                std::vector<Trial>& wanted, std::optional<int>& agvs) {
  for (Candidate each = from; each.agvs <= most; each.agvs += assessor.target().agv_step) {
    const StudyPoint* point = candidates.variant(each, name, change);
    if (point == nullptr) break;
    const std::optional<Assessment> found = assessor.assess(*point, TrialKind::kFullLoad, 1, wanted);
    if (!found) return false;
    if (found->verdict != Verdict::kMeets) continue;
    agvs = each.agvs;
    break;
  }
  return true;
}

}  // namespace

std::optional<std::vector<ReliefTrial>> try_reliefs(Candidate candidate, Candidates& candidates,
                                                    Assessor& assessor, std::vector<Trial>& wanted) {
  const StudyPoint& point = candidates.point(candidate);
  const auto base = assessor.at_full_load(point, wanted);
  bool is_complete = base.has_value();
  std::vector<ReliefTrial> trials;
  for (const ReliefPlan& plan : relief_plans(point.scenario, *point.floor)) {
    const StudyPoint* relieved = candidates.variant(
        candidate, fmt::format("relief {} by {}", static_cast<int>(plan.relief), plan.amount), plan.change);
    if (relieved == nullptr) continue;
    const auto runs = assessor.at_full_load(*relieved, wanted);
    is_complete = is_complete && runs;
    std::optional<Estimate> gain =
        is_complete ? paired_difference(*runs, *base, MeasureId::kSustainedOrdersPerHour) : std::nullopt;
    if (!gain) continue;
    if (plan.relief == Relief::kTraffic) {
      gain->mean *= plan.amount;
      if (gain->half_width) *gain->half_width *= plan.amount;
    }
    trials.push_back({plan.relief, plan.amount, *gain});
  }
  if (!is_complete) return std::nullopt;
  std::ranges::stable_sort(trials, std::greater{}, [](const ReliefTrial& trial) { return trial.gain.mean; });
  return trials;
}

std::optional<Firmness> find_firmness(Candidate candidate, Replications runs, Candidates& candidates,
                                      Assessor& assessor, std::vector<Trial>& wanted) {
  const StudyPoint& point = candidates.point(candidate);
  Firmness firmness{.most_agvs_tried = candidate.agvs * 3 / 2 + 2 * assessor.target().agv_step};
  if (point.scenario.simulation.control.collisions == Collisions::kAvoid)
    firmness.most_agvs_tried = std::min(firmness.most_agvs_tried, fleet_limit(*point.floor));
  const std::optional<DemandBracket> demand = bracket_demand(point, runs, assessor, wanted);
  const bool has_picks = find_fleet(
      candidate, firmness.most_agvs_tried, "slower picks",
      [](Scenario& scenario) { scale_pick_times(scenario, 1 + kTenth); }, candidates, assessor, wanted,
      firmness.agvs_if_picks_slower);
  const bool has_agvs = find_fleet(candidate, firmness.most_agvs_tried, "slower AGVs", slow_down_agvs,
                                   candidates, assessor, wanted, firmness.agvs_if_agvs_slower);
  if (!demand || !has_picks || !has_agvs) return std::nullopt;
  const LoadSettings& load = point.scenario.simulation.load;
  const double asked =
      load.arrivals == Arrivals::kPoisson ? load.orders_per_hour : assessor.needed_rate(point);
  firmness.orders_per_hour = demand->holds * asked;
  if (demand->fails) firmness.unmet_orders_per_hour = *demand->fails * asked;
  return firmness;
}

}  // namespace fishbone
