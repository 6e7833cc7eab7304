#include "tools/experiment/study/sensitivity.hpp"

#include <algorithm>
#include <array>

#include "tools/experiment/points/what_ifs.hpp"
#include "tools/experiment/study/fleet_search.hpp"

namespace fishbone {
namespace {

constexpr int kDemandHalvings = 3;

void slow_down_agvs(Scenario& scenario) {
  FleetSettings& fleet = scenario.simulation.fleet;
  fleet.max_speed_mps *= 1 - kTenth;
  if (fleet.loaded_speed_mps) *fleet.loaded_speed_mps *= 1 - kTenth;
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
  if (!assessor.target().is_about_days()) return DemandBracket{sustained};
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

/// Goes up while the hardest days hold, and then down until all days do.
std::optional<DemandBracket> bracket_growth(Candidate candidate, Candidates& candidates, Assessor& assessor,
                                            std::vector<Trial>& wanted) {
  constexpr std::array kFactors{1.02, 1.05, 1.1, 1.15, 1.2, 1.3, 1.5, 2.0};
  std::vector<const StudyPoint*> promising;
  DemandBracket bracket;
  for (const double factor : kFactors) {
    const StudyPoint* grown =
        candidates.variant(candidate, "growth " + std::to_string(factor),
                           [=](Scenario& scenario) { scenario.simulation.load.growth *= factor; });
    if (grown == nullptr) break;
    const std::optional<bool> holds = assessor.starts_well(*grown, TrialKind::kFileDays, wanted);
    if (!holds) return std::nullopt;
    if (!*holds) {
      bracket.fails = factor;
      break;
    }
    promising.push_back(grown);
  }
  for (; !promising.empty(); promising.pop_back()) {
    const std::optional<Assessment> found =
        assessor.assess(*promising.back(), TrialKind::kFileDays, 1, wanted);
    if (!found) return std::nullopt;
    if (found->verdict == Verdict::kMeets) {
      bracket.holds = kFactors.at(promising.size() - 1);
      break;
    }
    bracket.fails = kFactors.at(promising.size() - 1);
  }
  return bracket;
}

/// A candidate with one assumption changed, and the fleets that are to be tried there.
struct Variation {
  Candidate site;
  CountRange fleets;
  std::string name;
  std::function<void(Scenario&)> change;
  FleetSearch::Proof proof = FleetSearch::Proof::kFull;
};

/// Returns false while trials are wanted. It leaves `agvs` empty if none of the fleets will do.
bool find_fleet(const Variation& varied, Candidates& candidates, Assessor& assessor,
                std::vector<Trial>& wanted, std::optional<int>& agvs) {
  std::vector<int> fleets;
  for (int count = varied.fleets.least; count <= varied.fleets.most; count += assessor.target().agv_step)
    fleets.push_back(count);
  const auto variant = [&](int count) {
    return candidates.variant(varied.site.with_agvs(count), varied.name, varied.change);
  };
  while (!fleets.empty() && variant(fleets.back()) == nullptr) fleets.pop_back();
  if (fleets.empty()) return true;
  FleetSearch search(
      fleets, [&](int count) -> const StudyPoint& { return *variant(count); }, TrialKind::kFullLoad,
      judges_file_days(candidates.scenario()) ? FleetSearch::Start::kOnFileDays
                                              : FleetSearch::Start::kFromSmallest,
      assessor, varied.proof);
  while (search.least_open() && !search.is_found()) {
    if (!search.advance(wanted)) return false;
  }
  agvs = search.least_open();
  return true;
}

int most_fitting(int agvs, const StudyPoint& point) {
  const bool must_park = point.scenario.simulation.control.collisions == Collisions::kAvoid;
  return must_park ? std::min(agvs, fleet_limit(point.floor())) : agvs;
}

using Change = std::pair<Alternative::Kind, std::function<void(Scenario&)>>;

/// A slotting from a file stays as it is, so its stock and racks have no alternative.
std::vector<Change> changes_to(const SimulationSettings& settings, const std::string& method) {
  using enum Alternative::Kind;
  std::vector<Change> changes;
  if (settings.stock.enabled)
    changes.emplace_back(kNoRefills, [](Scenario& site) { site.simulation.stock.enabled = false; });
  if (settings.battery.enabled)
    changes.emplace_back(kNoBatteries, [](Scenario& site) { site.simulation.battery.enabled = false; });
  if (!settings.stock.days_of_cover || !is_method_name(method)) return changes;
  const auto add = [&](Alternative::Kind kind, int bins, std::optional<double> days) {
    changes.emplace_back(kind, [=](Scenario& site) {
      site.simulation.racks.bins = bins;
      site.simulation.racks.count.reset();
      site.simulation.stock.days_of_cover = days;
      site.slotting.current.clear();
    });
  };
  const int bins = settings.racks.bins;
  add(kOneBinASku, bins, std::nullopt);
  if (bins > 1) add(kHalfTheBins, bins / 2, settings.stock.days_of_cover);
  add(kTwiceTheBins, 2 * bins, settings.stock.days_of_cover);
  return changes;
}

}  // namespace

std::vector<Alternative> find_alternatives(Candidate candidate, Candidates& candidates, Assessor& assessor,
                                           std::vector<Trial>& wanted) {
  const int step = assessor.target().agv_step;
  // The fleets lie on the same steps as the answer.
  const int least = (candidate.agvs - 1) % step + 1;
  std::vector<Alternative> found;
  for (const auto& [kind, change] :
       changes_to(candidates.point(candidate).scenario.simulation, assessor.method())) {
    const std::string name = "alternative " + std::to_string(static_cast<int>(kind));
    const StudyPoint* point = candidates.variant(candidate.with_agvs(least), name, change);
    if (point == nullptr) continue;
    const RackSettings& racks = point->scenario.simulation.racks;
    const bool is_less_work =
        kind == Alternative::Kind::kNoRefills || kind == Alternative::Kind::kNoBatteries;
    Alternative& other = found.emplace_back(
        Alternative{.kind = kind,
                    .bins_a_rack = racks.bins,
                    .racks = racks_to_house(*point->inputs, racks),
                    .area_m2 = area_m2(point->floor()),
                    .most_agvs_tried =
                        is_less_work ? candidate.agvs : most_fitting(2 * (candidate.agvs + step), *point)});
    find_fleet({candidate, {least, other.most_agvs_tried}, name, change, FleetSearch::Proof::kFirstDays},
               candidates, assessor, wanted, other.agvs);
    // Only chance can make the answer's own fleet fail with less to do.
    if (is_less_work) other.agvs = other.agvs.value_or(candidate.agvs);
  }
  return found;
}

std::optional<Sensitivity> find_sensitivity(Candidate candidate, Replications runs, Candidates& candidates,
                                            Assessor& assessor, std::vector<Trial>& wanted) {
  const StudyPoint& point = candidates.point(candidate);
  Sensitivity sensitivity{.most_agvs_tried =
                              most_fitting(candidate.agvs * 3 / 2 + 2 * assessor.target().agv_step, point)};
  const CountRange fleets{candidate.agvs, sensitivity.most_agvs_tried};
  // The search has shown which days of a file are hard, and all of them would take many times as long.
  const auto proof = point.is_judged_on_file() ? FleetSearch::Proof::kFirstDays : FleetSearch::Proof::kFull;
  const std::optional<DemandBracket> demand = point.is_judged_on_file()
                                                  ? bracket_growth(candidate, candidates, assessor, wanted)
                                                  : bracket_demand(point, runs, assessor, wanted);
  const bool has_picks =
      find_fleet({candidate, fleets, "slower picks",
                  [](Scenario& scenario) { scale_pick_times(scenario, 1 + kTenth); }, proof},
                 candidates, assessor, wanted, sensitivity.agvs_if_picks_slower);
  const bool has_agvs = find_fleet({candidate, fleets, "slower AGVs", slow_down_agvs, proof}, candidates,
                                   assessor, wanted, sensitivity.agvs_if_agvs_slower);
  if (!demand || !has_picks || !has_agvs) return std::nullopt;
  const LoadSettings& load = point.scenario.simulation.load;
  const double asked =
      load.arrivals == Arrivals::kPoisson ? load.orders_per_hour * load.growth : assessor.needed_rate(point);
  sensitivity.orders_per_hour = demand->holds * asked;
  if (demand->fails) sensitivity.unmet_orders_per_hour = *demand->fails * asked;
  sensitivity.growth = demand->holds * load.growth;
  if (demand->fails) sensitivity.unmet_growth = *demand->fails * load.growth;
  return sensitivity;
}

}  // namespace fishbone
