#include "tools/experiment/points/what_ifs.hpp"

#include <algorithm>
#include <set>

#include "tools/experiment/replay/order_source.hpp"

namespace fishbone {
namespace {

// Charging takes only a part of an AGV's time, and chargers come in sizes that are far apart.
constexpr double kStrongerChargers = 1;
// Traffic cannot be eased a little, so it is taken away and this share of the gain is counted.
constexpr double kShareOfTraffic = 0.25;
// A window gains far less than in proportion, so it grows by more than the rest.
constexpr double kWiderWindow = 0.5;
constexpr int kFirstQueuePlaces = 3;

/// A what-if, and how to apply it to a scenario.
struct WhatIfPlan {
  WhatIf what_if;
  double amount;
  std::function<void(Scenario&)> change;
  /// If this is true, it stands in for the what-if before it, and is tried only where that does not fit.
  bool is_stand_in = false;
};

int tenth_more(int count) {
  return std::max(1, static_cast<int>(std::lround(kTenth * count)));
}

int share_of(int count, double share) {
  return static_cast<int>(std::ceil(share * count - 1e-9));
}

/// Returns all the what-ifs that apply to a site.
std::vector<WhatIfPlan> plans_for(const Scenario& base, const Floor& floor, std::span<const Order> replayed) {
  std::vector<WhatIfPlan> plans;
  const auto add_more = [&](WhatIf what_if, int more, int& (*count_in)(Scenario&)) {
    plans.push_back(
        {what_if, static_cast<double>(more), [=](Scenario& scenario) { count_in(scenario) += more; }});
  };
  const SimulationSettings& settings = base.simulation;
  const LayoutSettings& layout = base.layout;
  const bool is_drawn = layout.type == LayoutType::kMap;
  const bool avoids = settings.control.collisions == Collisions::kAvoid;
  // One station is a large step on a small site, and brings open orders too. It would always win against one
  // AGV or one open order, so those also grow by its share.
  const double share = is_drawn ? kTenth : std::clamp(1.0 / layout.stations, kTenth, 0.5);
  for (const int more : std::set{1, share_of(settings.fleet.agvs, share)})
    add_more(WhatIf::kAgvs, more, [](Scenario& site) -> int& { return site.simulation.fleet.agvs; });
  if (!is_drawn)
    add_more(WhatIf::kStations, tenth_more(layout.stations),
             [](Scenario& site) -> int& { return site.layout.stations; });
  plans.push_back(
      {WhatIf::kPickSpeed, kTenth, [](Scenario& site) { scale_pick_times(site, 1 - kTenth); }, !is_drawn});
  if (avoids && !is_drawn) {
    add_more(WhatIf::kBayPlaces, tenth_more(layout.queue_places),
             [](Scenario& site) -> int& { return site.layout.queue_places; });
  } else if (avoids && (layout.derived_queue_places > 0 ||
                        std::ranges::count(floor.stations, 0, &Station::pick_place) > 0)) {
    // A queue of one place holds no more racks than none.
    add_more(WhatIf::kBayPlaces, layout.derived_queue_places < 2 ? kFirstQueuePlaces : 1,
             [](Scenario& site) -> int& { return site.layout.derived_queue_places; });
  }
  if (settings.battery.enabled) {
    if (!is_drawn)
      add_more(WhatIf::kChargers, tenth_more(settings.battery.chargers),
               [](Scenario& site) -> int& { return site.simulation.battery.chargers; });
    plans.push_back({WhatIf::kChargingPower, kStrongerChargers,
                     [](Scenario& site) { site.simulation.battery.charge_w *= 1 + kStrongerChargers; }});
  }
  if (settings.stock.enabled && !floor.refill_stations.empty()) {
    if (!is_drawn)
      add_more(WhatIf::kRefillStations, tenth_more(layout.refill_stations),
               [](Scenario& site) -> int& { return site.layout.refill_stations; });
    plans.push_back({WhatIf::kRefillSpeed, kTenth,
                     [](Scenario& site) { site.simulation.stock.refill_s *= 1 - kTenth; }, !is_drawn});
  }
  if (settings.control.mode != Mode::kTours)
    add_more(WhatIf::kOpenOrders, share_of(settings.control.open_orders, share),
             [](Scenario& site) -> int& { return site.simulation.control.open_orders; });
  const int more = share_of(settings.control.window_in_use(), kWiderWindow);
  // The runs at full load would cut a wider window, and so not try what the row says.
  if (more > 0 &&
      (base.orders.files.empty() || settings.control.window + more <= OrderSource::widest_window(replayed))) {
    plans.push_back({WhatIf::kWindow, static_cast<double>(more), [more](Scenario& site) {
                       site.simulation.control.window += more;
                       site.simulation.control.auto_window = false;
                     }});
  }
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

WhatIfs::WhatIfs(const StudyPoint& site, std::string method, std::size_t replications, PointMaker& maker,
                 TrialRunner& runner)
    : site_(&site), method_(std::move(method)), replications_(replications), runner_(&runner) {
  const std::size_t racks = runner.slotting({&site, method_}).slotting.racks.size();
  bool did_fit = true;
  for (const WhatIfPlan& plan : plans_for(site.scenario, site.floor(), site.inputs->book.replayed())) {
    if (std::exchange(did_fit, true) && plan.is_stand_in) continue;
    Scenario changed = site.scenario;
    plan.change(changed);
    try {
      variants_.push_back({plan.what_if, plan.amount,
                           maker.make_on_slottings_of(site, std::move(changed), site.values, racks)});
    } catch (const InputError&) {
      did_fit = false;
    }
  }
}

std::vector<Trial> WhatIfs::trials_at(const StudyPoint& point) const {
  std::vector<Trial> trials(replications_, {&point, method_, TrialKind::kFullLoad});
  for (std::size_t number = 0; number < trials.size(); ++number) trials[number].number = number;
  return trials;
}

std::vector<Trial> WhatIfs::wanted() const {
  std::vector<Trial> trials = trials_at(*site_);
  for (const Variant& variant : variants_)
    std::ranges::move(trials_at(variant.point), std::back_inserter(trials));
  std::erase_if(trials, [&](const Trial& trial) { return runner_->find(trial) != nullptr; });
  return trials;
}

std::vector<WhatIfResult> WhatIfs::results() const {
  const std::vector<ReplicationFigures> base = runner_->figures(trials_at(*site_));
  std::vector<WhatIfResult> results;
  for (const Variant& variant : variants_) {
    std::optional<Estimate> gain = paired_difference(runner_->figures(trials_at(variant.point)), base,
                                                     MeasureId::kSustainedOrdersPerHour);
    if (!gain) continue;
    if (variant.what_if == WhatIf::kTraffic) {
      gain->mean *= variant.amount;
      if (gain->half_width) *gain->half_width *= variant.amount;
    }
    results.push_back({variant.what_if, variant.amount, *gain});
  }
  std::ranges::stable_sort(results, std::greater{}, [](const WhatIfResult& each) { return each.gain.mean; });
  return results;
}

}  // namespace fishbone
