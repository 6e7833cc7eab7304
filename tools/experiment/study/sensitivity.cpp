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

/// Returns false while trials are wanted. It leaves `agvs` empty if no fleet of up to `most` will do.
bool find_fleet(Candidate from, int most, const std::string& name,
                const std::function<void(Scenario&)>& change, Candidates& candidates, Assessor& assessor,
                std::vector<Trial>& wanted, std::optional<int>& agvs) {
  std::vector<int> fleets;
  for (int count = from.agvs; count <= most; count += assessor.target().agv_step) fleets.push_back(count);
  const auto variant = [&](int count) { return candidates.variant({from.stations, count}, name, change); };
  while (!fleets.empty() && variant(fleets.back()) == nullptr) fleets.pop_back();
  if (fleets.empty()) return true;
  FleetSearch search(
      fleets, [&](int count) -> const StudyPoint& { return *variant(count); }, TrialKind::kFullLoad,
      judges_file_days(candidates.scenario()) ? FleetSearch::Start::kOnFileDays
                                              : FleetSearch::Start::kFromSmallest,
      assessor);
  while (search.least_open() && !search.is_found()) {
    if (!search.advance(wanted)) return false;
  }
  agvs = search.least_open();
  return true;
}

}  // namespace

std::optional<Sensitivity> find_sensitivity(Candidate candidate, Replications runs, Candidates& candidates,
                                            Assessor& assessor, std::vector<Trial>& wanted) {
  const StudyPoint& point = candidates.point(candidate);
  Sensitivity sensitivity{.most_agvs_tried = candidate.agvs * 3 / 2 + 2 * assessor.target().agv_step};
  if (point.scenario.simulation.control.collisions == Collisions::kAvoid)
    sensitivity.most_agvs_tried = std::min(sensitivity.most_agvs_tried, fleet_limit(point.floor()));
  const std::optional<DemandBracket> demand = point.is_judged_on_file()
                                                  ? bracket_growth(candidate, candidates, assessor, wanted)
                                                  : bracket_demand(point, runs, assessor, wanted);
  const bool has_picks = find_fleet(
      candidate, sensitivity.most_agvs_tried, "slower picks",
      [](Scenario& scenario) { scale_pick_times(scenario, 1 + kTenth); }, candidates, assessor, wanted,
      sensitivity.agvs_if_picks_slower);
  const bool has_agvs = find_fleet(candidate, sensitivity.most_agvs_tried, "slower AGVs", slow_down_agvs,
                                   candidates, assessor, wanted, sensitivity.agvs_if_agvs_slower);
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
