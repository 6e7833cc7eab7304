#include "tools/experiment/study/fleet_search.hpp"

#include <algorithm>
#include <climits>
#include <cmath>

namespace fishbone {
namespace {

// Screening aims at this share of the demand: the highest at which one run rules a fleet out.
constexpr double kAim = 0.92;
// Two fleets must be this far apart for their rates to show that the curve still rises.
constexpr double kLeastStride = 1.2;
// Screening ends when the fleets that it leaves open lie within this share of each other.
constexpr double kNearEnough = 1.0 / 16;

/// Returns whether a larger fleet did so much worse than a smaller one that the best may lie between them.
bool is_past_peak(const Assessment& larger, const Assessment& smaller) {
  constexpr double kClearlyFewerDays = 0.15;
  constexpr MeasureId kRate = MeasureId::kSustainedOrdersPerHour;
  return larger.score_of_days() < smaller.score_of_days() - kClearlyFewerDays ||
         mean_of(larger.runs, kRate) * (1 + RateCurve::kNoise / 2) < mean_of(smaller.runs, kRate);
}

}  // namespace

FleetSearch::FleetSearch(std::vector<int> fleets, Site site, TrialKind kind, Start start, Assessor& assessor,
                         Proof proof)
    : fleets_(std::move(fleets)),
      site_(std::move(site)),
      kind_(kind),
      start_(start),
      proof_(proof),
      assessor_(&assessor),
      is_testing_(start == Start::kWithoutScreening || start == Start::kOnFileDays) {
  if (is_testing_) return;
  demand_ = assessor.needed_rate(site_(fleets_.front()));
  limits_ = rate_limits(site_(fleets_.front()));
  pass_what_is_ruled_out();
}

std::optional<int> FleetSearch::least_open() const {
  return first_open_ < fleets_.size() ? std::optional(fleets_[first_open_]) : std::nullopt;
}

bool FleetSearch::is_found() const {
  const std::optional<int> least = least_open();
  return least && (tested_.contains(*least) || (proof_ == Proof::kFirstDays && promising_.contains(*least)));
}

/// Returns the smallest fleet with at least so many AGVs, or else the largest.
int FleetSearch::fleet_from(double agvs) const {
  const auto found =
      std::ranges::lower_bound(fleets_, agvs, {}, [](int each) { return static_cast<double>(each); });
  return found == fleets_.end() ? fleets_.back() : *found;
}

bool FleetSearch::falls_short(int agvs) const {
  return std::min({limits_.of_pickers, limits_.of_one_agv * agvs, curve_.upper_bound(agvs)}) < demand_;
}

void FleetSearch::pass_what_is_ruled_out() {
  for (; first_open_ < fleets_.size(); ++first_open_) {
    const auto known = tested_.find(fleets_[first_open_]);
    if (known != tested_.end() ? known->second.verdict == Verdict::kMeets
                               : !falls_short(fleets_[first_open_]))
      return;
  }
}

bool FleetSearch::screen(int agvs, std::vector<Trial>& wanted) {
  const std::optional<ReplicationFigures> run = assessor_->one_run_at_full_load(site_(agvs), wanted);
  if (!run) return false;
  if (const std::optional<double> rate = run->values[MeasureId::kSustainedOrdersPerHour]) {
    curve_.add(agvs, *rate);
  } else {
    is_testing_ = true;
  }
  pass_what_is_ruled_out();
  return true;
}

std::optional<int> FleetSearch::next_to_screen() const {
  const std::map<int, double>& rates = curve_.rates();
  const int least = fleets_[first_open_];
  const auto above = rates.lower_bound(least);
  if (above == rates.end())
    return rates.empty() ? least : fleet_from(std::max<double>(least, kLeastStride * rates.rbegin()->first));
  const auto [fleet, rate] = *above;
  const bool is_short = falls_short(fleet);
  if (is_short && std::next(above) == rates.end() && fleet < fleets_.back())
    return fleet_from(fleet * std::clamp(demand_ / rate, kLeastStride, 2.0));
  const double gap = fleet - least;
  if (gap <= kNearEnough * fleet && !is_short) return std::nullopt;
  const auto [smaller, its_rate] =
      above == rates.begin() ? std::pair(0, 0.0) : std::pair<int, double>(*std::prev(above));
  const double at_aim = is_short || rate <= its_rate
                            ? least + gap / 2
                            : smaller + (fleet - smaller) * (kAim * demand_ - its_rate) / (rate - its_rate);
  // Each run must narrow the gap by a share, however poor the guess.
  const int next = fleet_from(std::floor(std::clamp(at_aim, least + gap / 8, fleet - gap / 8)));
  return next < fleet ? next : *std::prev(std::ranges::find(fleets_, fleet));
}

/// Goes up in growing strides until a fleet does well, and then halves the gap below that.
int FleetSearch::next_to_test() const {
  const int least = fleets_[first_open_];
  int above = INT_MAX;
  if (const auto known = tested_.lower_bound(least); known != tested_.end()) above = known->first;
  if (const auto known = promising_.lower_bound(least); known != promising_.end())
    above = std::min(above, *known);
  if (above == least || (above == INT_MAX && tested_.empty())) return least;
  if (above != INT_MAX) return *std::prev(std::ranges::upper_bound(fleets_, (least + above - 1) / 2));
  constexpr double kFirstStride = 0.02;
  constexpr double kLongestStride = 0.5;
  const double stride = start_ == Start::kOnFileDays
                            ? kLongestStride
                            : std::min(kFirstStride * std::exp2(tested_.size()), kLongestStride);
  auto next = std::ranges::find(
      fleets_, fleet_from(std::max<double>(least, std::floor(tested_.rbegin()->first * (1 + stride)))));
  while (falls_short(*next)) --next;
  return *next;
}

bool FleetSearch::test(int agvs, std::vector<Trial>& wanted) {
  const bool is_least = agvs == fleets_[first_open_];
  if (!is_least || proof_ == Proof::kFirstDays) {
    const std::optional<bool> is_promising = assessor_->starts_well(site_(agvs), kind_, wanted);
    if (!is_promising) return false;
    if (*is_promising) return promising_.insert(agvs).second;
  }
  std::optional<Assessment> found = assessor_->assess(site_(agvs), kind_, 1, wanted);
  if (!found) return false;
  const auto entry = tested_.emplace(agvs, std::move(*found)).first;
  if (entry->second.verdict != Verdict::kMeets &&
      (entry == tested_.begin() || !is_past_peak(entry->second, std::prev(entry)->second)))
    first_open_ = std::ranges::find(fleets_, agvs) - fleets_.begin();
  pass_what_is_ruled_out();
  return true;
}

bool FleetSearch::advance(std::vector<Trial>& wanted) {
  if (is_testing_) return test(next_to_test(), wanted);
  if (start_ == Start::kFromForecast && curve_.rates().empty()) {
    const std::optional<int> expected = assessor_->forecast_fleet(site_(fleets_.front()), kAim, wanted);
    return expected && screen(fleet_from(std::max(*expected, fleets_[first_open_])), wanted);
  }
  if (const std::optional<int> next = next_to_screen()) return screen(*next, wanted);
  is_testing_ = true;
  return true;
}

void FleetSearch::look_ahead(std::vector<Trial>& wanted) const {
  FleetSearch ahead = *this;
  while (ahead.least_open() && !ahead.is_found() &&
         (!ahead.is_testing_ || start_ == Start::kWithoutScreening) && ahead.advance(wanted)) {
  }
}

bool FleetSearch::climb(std::vector<Trial>& wanted) {
  const std::map<int, double>& rates = curve_.rates();
  const auto has_levelled_off = [&] {
    if (rates.size() < 2) return false;
    const auto [fleet, rate] = *rates.rbegin();
    const auto [smaller, its_rate] = *std::next(rates.rbegin());
    return fleet >= kLeastStride * smaller && rate < its_rate * (1 + RateCurve::kNoise / 2);
  };
  while (!is_testing_ && !has_levelled_off() && !rates.contains(fleets_.back())) {
    if (!screen(fleet_from(rates.empty() ? 0 : 2 * rates.rbegin()->first), wanted)) return false;
  }
  return true;
}

}  // namespace fishbone
