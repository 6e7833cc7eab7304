#include "tools/experiment/points/what_ifs.hpp"

#include <algorithm>
#include <set>

namespace fishbone {
namespace {

// Charging takes only a part of an AGV's time, and chargers come in sizes that are far apart.
constexpr double kStrongerChargers = 1;
// Traffic cannot be eased a little, so it is taken away and this share of the gain is counted.
constexpr double kShareOfTraffic = 0.25;
constexpr int kFirstQueuePlaces = 3;

/// A what-if, and how to apply it to a scenario.
struct WhatIfPlan {
  WhatIf what_if;
  double amount;
  std::function<void(Scenario&)> change;
};

int tenth_more(int count) {
  return std::max(1, static_cast<int>(std::lround(kTenth * count)));
}

/// Returns all the what-ifs that apply to a site.
std::vector<WhatIfPlan> plans_for(Scenario base, const Floor& floor) {
  std::vector<WhatIfPlan> plans;
  const auto add_more = [&](WhatIf what_if, int& (*count_in)(Scenario&)) {
    const int more = tenth_more(count_in(base));
    plans.push_back(
        {what_if, static_cast<double>(more), [=](Scenario& scenario) { count_in(scenario) += more; }});
  };
  const SimulationSettings& settings = base.simulation;
  const bool is_drawn = base.layout.type == LayoutType::kMap;
  const bool avoids = settings.control.collisions == Collisions::kAvoid;
  // One station is a large step on a small site, and would always win against one AGV. So the fleet also
  // grows by as large a share.
  const double share = is_drawn ? kTenth : std::clamp(1.0 / base.layout.stations, kTenth, 0.5);
  for (const int more : std::set{1, static_cast<int>(std::ceil(share * settings.fleet.agvs - 1e-9))})
    plans.push_back({WhatIf::kAgvs, static_cast<double>(more),
                     [=](Scenario& scenario) { scenario.simulation.fleet.agvs += more; }});
  if (is_drawn) {
    plans.push_back(
        {WhatIf::kPickSpeed, kTenth, [](Scenario& scenario) { scale_pick_times(scenario, 1 - kTenth); }});
    // A queue of one place holds no more racks than none.
    const int more = base.layout.derived_queue_places < 2 ? kFirstQueuePlaces : 1;
    if (avoids && (base.layout.derived_queue_places > 0 ||
                   std::ranges::count(floor.stations, 0, &Station::pick_place) > 0)) {
      plans.push_back({WhatIf::kBayPlaces, static_cast<double>(more),
                       [=](Scenario& scenario) { scenario.layout.derived_queue_places += more; }});
    }
  } else {
    add_more(WhatIf::kStations, [](Scenario& scenario) -> int& { return scenario.layout.stations; });
    if (avoids)
      add_more(WhatIf::kBayPlaces, [](Scenario& scenario) -> int& { return scenario.layout.queue_places; });
  }
  if (settings.battery.enabled) {
    if (!is_drawn)
      add_more(WhatIf::kChargers,
               [](Scenario& scenario) -> int& { return scenario.simulation.battery.chargers; });
    plans.push_back({WhatIf::kChargingPower, kStrongerChargers, [](Scenario& scenario) {
                       scenario.simulation.battery.charge_w *= 1 + kStrongerChargers;
                     }});
  }
  if (settings.stock.enabled && !floor.refill_stations.empty()) {
    if (is_drawn) {
      plans.push_back({WhatIf::kRefillSpeed, kTenth,
                       [](Scenario& scenario) { scenario.simulation.stock.refill_s *= 1 - kTenth; }});
    } else {
      add_more(WhatIf::kRefillStations,
               [](Scenario& scenario) -> int& { return scenario.layout.refill_stations; });
    }
  }
  if (settings.control.mode != Mode::kTours)
    add_more(WhatIf::kOpenOrders,
             [](Scenario& scenario) -> int& { return scenario.simulation.control.open_orders; });
  if (avoids) {
    plans.push_back({WhatIf::kTraffic, kShareOfTraffic, [](Scenario& scenario) {
                       scenario.simulation.control.collisions = Collisions::kIgnore;
                     }});
  }
  return plans;
}

}  // namespace

void scale_pick_times(Scenario& scenario, double factor) {
  PickingSettings& picking = scenario.simulation.picking;
  for (double* time : {&picking.line_s, &picking.unit_s, &picking.put_s, &picking.rack_s}) *time *= factor;
  // Rounding must not make the part longer than the whole.
  picking.put_s = std::min(picking.put_s, picking.line_s + picking.unit_s);
}

WhatIfs::WhatIfs(const StudyPoint& site, std::string method, const PointMaker& maker, TrialRunner& runner)
    : site_(&site), method_(std::move(method)), runner_(&runner) {
  const std::size_t racks = runner.slotting({&site, method_}).slotting.racks.size();
  for (const WhatIfPlan& plan : plans_for(site.scenario, site.floor())) {
    Scenario changed = site.scenario;
    plan.change(changed);
    try {
      variants_.push_back({plan.what_if, plan.amount, maker.reequipped(site, std::move(changed), racks)});
    } catch (const InputError&) {
      continue;
    }
  }
}

std::optional<std::vector<WhatIfResult>> WhatIfs::results(std::size_t replications,
                                                          std::vector<Trial>& wanted) const {
  const auto runs_at = [&](const StudyPoint& point) {
    return runner_->runs({&point, method_, TrialKind::kFullLoad}, replications, wanted);
  };
  const auto base = runs_at(*site_);
  bool is_complete = base.has_value();
  std::vector<WhatIfResult> results;
  for (const Variant& variant : variants_) {
    const auto runs = runs_at(variant.point);
    is_complete = is_complete && runs;
    if (!is_complete) continue;
    std::optional<Estimate> gain = paired_difference(*runs, *base, MeasureId::kSustainedOrdersPerHour);
    if (!gain) continue;
    if (variant.what_if == WhatIf::kTraffic) {
      gain->mean *= variant.amount;
      if (gain->half_width) *gain->half_width *= variant.amount;
    }
    results.push_back({variant.what_if, variant.amount, *gain});
  }
  if (!is_complete) return std::nullopt;
  std::ranges::stable_sort(results, std::greater{}, [](const WhatIfResult& each) { return each.gain.mean; });
  return results;
}

}  // namespace fishbone
