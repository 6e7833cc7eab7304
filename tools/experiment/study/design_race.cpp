#include "tools/experiment/study/design_race.hpp"

#include <algorithm>
#include <array>

namespace fishbone {
namespace {

using Basis = DesignOption::Basis;

// A site is worth a try only if it saves this share of its entrant's cost.
constexpr double kLeastGain = 0.005;
// An entrant stays in the race while it could cost at most this times the leader.
constexpr double kNearlyCheapest = 1.03;
// The forecast errs by up to a tenth. A site is replayed if it expects this share of the demand.
constexpr double kLeastShareOfForecast = 0.87;
// Smaller heats find a low ceiling sooner, and larger ones keep more cores busy.
constexpr std::size_t kEntrantsAHeat = 6;
// Until a site passes, the ceiling rises by this factor at a time, and at most so often.
constexpr double kRise = 1.15;
constexpr int kMostRises = 10;
// Runners-up are followed up to these multiples of the leader's cost in turn.
constexpr std::array kCeilingsForRunnersUp{1.08, 1.16, 1.3};

}  // namespace

Entrant::Entrant(const Combination& combination, const std::string& method, TrialRunner& runner)
    : Entrant(combination, method, runner, combination.candidates->likely_site()) {}

Entrant::Entrant(const Combination& combination, const std::string& method, TrialRunner& runner,
                 std::pair<int, double> likely_site)
    : combination_(combination),
      usual_site_(combination.candidates->nearest(likely_site.first, kUsualAgvsAStation * likely_site.first)),
      candidates_(*combination.candidates, combination.candidates->with_most_chargers(usual_site_)),
      assessor_(candidates_.scenario().study.capacity, candidates_.scenario().replications, method, runner),
      demand_(likely_site.second) {
  const StudyPoint& point = *first_trial().point;
  limits_ = rate_limits(point);
  limits_.of_pickers /= usual_site_.stations;
  racks_ = racks_to_house(*point.inputs, point.scenario.simulation.racks);
}

Trial Entrant::forecast_at(Candidate site) {
  return {&candidates_.point(candidates_.with_most_chargers(site)), method(), TrialKind::kForecastRate};
}

double Entrant::forecast_of(Candidate site) {
  const Trial trial = forecast_at(site);
  return assessor_.runner()
      .figures({&trial, 1})
      .front()
      .values[MeasureId::kSustainedOrdersPerHour]
      .value_or(0);
}

double Entrant::cost_of(Candidate site) {
  return candidates_.cost_parts(site, racks_).total();
}

double Entrant::expected_cost() {
  const double rate = forecast_of(usual_site_);
  const double more_agvs = rate > 0 ? usual_site_.agvs * (demand_ / rate - 1) : 0;
  return cost_of(usual_site_) + more_agvs * assessor_.target().agv_cost;
}

/// A file's peak may be spread over a longer time than it seems to allow, so there it bounds nothing.
bool Entrant::are_picks_too_slow(Candidate site) const {
  return !judges_file_days(candidates_.scenario()) &&
         std::min(site.stations * limits_.of_pickers, site.agvs * limits_.of_one_agv) < demand_;
}

std::vector<Candidate> Entrant::next_sites(double ceiling) {
  ruled_out_up_to_ = std::max(ruled_out_up_to_, ceiling);
  std::map<int, std::vector<Candidate>> open;
  for (const Candidate site : candidates_.by_cost()) {
    const double cost = cost_of(site);
    if (cost > ceiling || (best_ && cost >= (1 - kLeastGain) * best_->cost)) break;
    if (site.agvs > by_stations_[site.stations].largest_failed && !are_picks_too_slow(site))
      open[site.stations].push_back(site);
  }
  std::vector<Candidate> sites;
  sites.reserve(open.size());
  for (const auto& [stations, fleets] : open) {
    const std::size_t back = std::min<std::size_t>(by_stations_[stations].stride, fleets.size() / 2);
    sites.push_back(fleets[fleets.size() - 1 - back]);
  }
  return sites;
}

std::optional<double> Entrant::margin_at(Candidate site, std::vector<Trial>& wanted) {
  const StudyPoint& point = candidates_.point(candidates_.with_most_chargers(site));
  if (assessor_.target().is_about_days()) {
    const std::optional<bool> starts_well = assessor_.starts_well(point, TrialKind::kFullLoad, wanted);
    return starts_well ? std::optional(*starts_well ? 1.0 : 0.0) : std::nullopt;
  }
  const std::optional<ReplicationFigures> run = assessor_.one_run_at_full_load(point, wanted);
  if (!run) return std::nullopt;
  return run->values[MeasureId::kSustainedOrdersPerHour].value_or(0) / assessor_.needed_rate(point);
}

double Entrant::trust_in_forecast() {
  const double needed = forecast_of(best_.value().site) / best_->margin;
  return needed < demand_ ? needed / demand_ : 1;
}

bool Entrant::is_hopeless(Candidate site, double trust) {
  const double expected = forecast_of(site);
  return expected > 0 && expected < kLeastShareOfForecast * trust * demand_;
}

std::optional<double> Entrant::judge(Candidate site, double trust, std::vector<Trial>& wanted) {
  if (assessor_.runner().find(forecast_at(site)) == nullptr) {
    wanted.push_back(forecast_at(site));
    return std::nullopt;
  }
  return is_hopeless(site, trust) ? 0 : margin_at(site, wanted);
}

void Entrant::take_result(Candidate site, double trust) {
  std::vector<Trial> none;
  const double margin = judge(site, trust, none).value();
  basis_ = std::max(basis_, is_hopeless(site, trust) ? Basis::kForecast : Basis::kReplays);
  Fleets& fleets = by_stations_[site.stations];
  if (margin < 1) {
    fleets.largest_failed = site.agvs;
    return;
  }
  // A single AGV less may well fail, and then no other fleet need be tried.
  fleets.stride = best_ && best_->site.stations == site.stations ? 2 * fleets.stride + 1 : 0;
  const Pass pass{site, cost_of(site), margin};
  if (!best_ || std::pair(pass.cost, site) < std::pair(best_->cost, best_->site)) best_ = pass;
}

DesignRace::DesignRace(std::deque<Entrant>& entrants, TrialRunner& runner) : runner_(runner) {
  std::map<const Entrant*, double> costs;
  for (Entrant& entrant : entrants) costs[entrants_.emplace_back(&entrant)] = entrant.expected_cost();
  std::ranges::stable_sort(entrants_, {}, [&](const Entrant* entrant) { return costs.at(entrant); });
}

/// Each step is completed for all before the next begins, so that it cannot matter which trial ends first.
void DesignRace::race(std::span<Entrant* const> entrants, const std::function<double()>& ceiling,
                      const Progress& progress) {
  for (bool has_tried = true; has_tried;) {
    const double trust = leader_ != nullptr ? leader_->trust_in_forecast() : 0;
    std::vector<std::pair<Entrant*, Candidate>> open;
    for (Entrant* entrant : entrants) {
      for (const Candidate site : entrant->next_sites(ceiling())) open.emplace_back(entrant, site);
    }
    has_tried = !open.empty();
    for (std::vector<Trial> wanted{{}}; !wanted.empty(); runner_.run(wanted, progress)) {
      wanted.clear();
      for (const auto& [entrant, site] : open) entrant->judge(site, trust, wanted);
    }
    for (const auto& [entrant, site] : open) entrant->take_result(site, trust);
    if (Entrant* first = ranking().front(); first->best()) leader_ = first;
  }
}

void DesignRace::run(const Progress& progress) {
  double first_ceiling = entrants_.front()->expected_cost();
  const auto ceiling = [&] {
    return leader_ != nullptr ? kNearlyCheapest * leader_->best()->cost : first_ceiling;
  };
  const std::span<Entrant* const> all = entrants_;
  for (std::size_t first = 0; first < all.size(); first += kEntrantsAHeat) {
    const std::span<Entrant* const> heat = all.subspan(first, std::min(kEntrantsAHeat, all.size() - first));
    const Progress of_heat = [&](double /*share*/) {
      progress(static_cast<double>(first) / static_cast<double>(all.size()));
    };
    race(heat, ceiling, of_heat);
    for (int rise = 0; first == 0 && leader_ == nullptr && rise < kMostRises; ++rise) {
      first_ceiling *= kRise;
      race(heat, ceiling, of_heat);
    }
  }
  progress(1);
}

void DesignRace::follow(std::span<Entrant* const> entrants, const Progress& progress) {
  if (leader_ == nullptr) return;
  const double least = leader_->best()->cost;
  double done = 0;
  for (const double factor : kCeilingsForRunnersUp) {
    race(
        entrants, [&] { return factor * least; },
        [&](double /*share*/) { progress(done / kCeilingsForRunnersUp.size()); });
    progress(++done / kCeilingsForRunnersUp.size());
  }
}

std::vector<Entrant*> DesignRace::ranking() const {
  std::vector<Entrant*> ranked = entrants_;
  std::ranges::stable_sort(ranked, {}, [](const Entrant* entrant) {
    const Entrant::Pass pass = entrant->best().value_or(Entrant::Pass{});
    return std::tuple(!entrant->best(), pass.cost, -pass.margin);
  });
  return ranked;
}

}  // namespace fishbone
