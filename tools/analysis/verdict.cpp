#include "tools/analysis/verdict.hpp"

#include <algorithm>
#include <boost/math/distributions/binomial.hpp>
#include <cmath>

namespace fishbone {
namespace {

constexpr double kErrorRate = 0.05;
// From two values a t interval is three times as wide as from three.
constexpr std::size_t kFewestReplications = 3;
// One replication's sustained rate is good to a few percent.
constexpr double kFarTooFewOrders = 0.9;
// The test tells a fleet at the target from one whose odds of a good day are this many times as high.
constexpr double kBetterOdds = 5;
// A test is given up after this many times the days that a fleet with no miss needs.
constexpr double kPatience = 4;

/// Whether a fleet that meets `share` of its days would seldom do this badly.
bool is_surely_short(DayCount days, double share) {
  if (days.met == days.simulated) return false;
  const boost::math::binomial met(static_cast<double>(days.simulated), share);
  return cdf(met, static_cast<double>(days.met)) < kErrorRate;
}

}  // namespace

RateTest::RateTest(int replications, int max_replications)
    : looks_{std::max<std::size_t>(replications, kFewestReplications)} {
  while (std::cmp_less(looks_.back(), max_replications))
    looks_.push_back(std::min<std::size_t>(2 * looks_.back(), max_replications));
}

Decision RateTest::decide(Replications runs, double orders_per_hour) const {
  constexpr MeasureId kRate = MeasureId::kSustainedOrdersPerHour;
  if (runs.empty()) return {std::nullopt, 1};
  if (runs.front().values[kRate].value_or(0) < kFarTooFewOrders * orders_per_hour)
    return {Verdict::kMisses, 1};
  for (const std::size_t count : looks_) {
    if (runs.size() < count) return {std::nullopt, count};
    std::vector<double> rates;
    for (const ReplicationFigures& run : runs.first(count)) {
      if (!run.values[kRate]) return {Verdict::kMisses, count};
      rates.push_back(*run.values[kRate]);
    }
    const auto size = static_cast<double>(count);
    const double margin = estimate_mean(rates)->mean - orders_per_hour;
    const double t = student_t(size - 1, kErrorRate / static_cast<double>(looks_.size()));
    if (std::abs(margin) > t * std::sqrt(variance_of(rates) / size))
      return {margin > 0 ? Verdict::kMeets : Verdict::kMisses, count};
  }
  return {Verdict::kClose, looks_.back()};
}

DaysTest::DaysTest(double share) : share_(share) {
  const double tested = share < 1 ? share : kShareForEveryDay;
  const double better = kBetterOdds * tested / (kBetterOdds * tested + 1 - tested);
  weight_of_met_ = std::log(better / tested);
  weight_of_missed_ = std::log((1 - better) / (1 - tested));
}

std::size_t DaysTest::days_in_run(std::size_t number) {
  return number == 0 ? 4 : number == 1 ? 12 : 20;
}

Decision DaysTest::decide(std::span<const DayCount> runs) const {
  const double enough = -std::log(kErrorRate);
  DayCount days;
  for (std::size_t number = 0; number < runs.size(); ++number) {
    days += runs[number];
    const auto missed = static_cast<double>(days.simulated - days.met);
    const double evidence = static_cast<double>(days.met) * weight_of_met_ + missed * weight_of_missed_;
    if (evidence >= enough && days.share_met() >= share_) return {Verdict::kMeets, number + 1};
    // Runs count too, so that a load without orders cannot go on for ever.
    const bool gives_up =
        static_cast<double>(std::max(number, days.simulated)) >=
        std::max(kPatience * enough / weight_of_met_, kPatience * static_cast<double>(days_in_run(2)));
    if (evidence <= -enough || (share_ == 1 && missed > 0) || gives_up)
      return {is_surely_short(days, share_) ? Verdict::kMisses : Verdict::kClose, number + 1};
  }
  return {std::nullopt, runs.size() + 1};
}

}  // namespace fishbone
