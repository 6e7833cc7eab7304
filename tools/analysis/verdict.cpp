#include "tools/analysis/verdict.hpp"

#include <algorithm>

namespace fishbone {
namespace {

// From two values a t interval is three times as wide as from three.
constexpr int kFewestReplications = 3;
constexpr double kFarTooFewOrders = 0.8;
constexpr double kFarTooSlow = 3;

}  // namespace

StoppingRule::StoppingRule(const Target& target, int replications, int max_replications)
    : target_(target),
      usual_(std::max(replications, kFewestReplications)),
      most_(std::max<std::size_t>(usual_, max_replications)) {}

Decision StoppingRule::decide(Replications runs) const {
  if (runs.empty()) return {std::nullopt, 1};
  if (misses_by_far(runs.front())) return {Verdict::kMisses, 1};
  for (std::size_t count = usual_;; count = std::min(2 * count, most_)) {
    if (runs.size() < count) return {std::nullopt, count};
    const Verdict verdict = verdict_on(runs.first(count));
    if (verdict != Verdict::kClose || count == most_) return {verdict, count};
  }
}

bool StoppingRule::is_nearer(Replications runs, Replications other) const {
  // Under overload cycle times mean nothing, so throughput decides.
  const auto distance = [&](Replications each) {
    const bool has_cycles = is_about_cycle_time() && !mostly_overloaded(each) && estimate_of(each, measure());
    return std::pair(!has_cycles,
                     has_cycles ? mean_of(each, measure()) : -mean_of(each, MeasureId::kOrdersPerHour));
  };
  return distance(runs) < distance(other);
}

bool StoppingRule::misses_by_far(const ReplicationFigures& run) const {
  const std::optional<double> value = run.values[measure()];
  if (!value) return true;
  return is_about_cycle_time() ? *value > kFarTooSlow * *target_.cycle_time_p95_s
                               : *value < kFarTooFewOrders * *target_.orders_per_hour;
}

Verdict StoppingRule::verdict_on(Replications runs) const {
  const std::optional<Estimate> figure = estimate_of(runs, measure());
  if (!figure || figure->count < runs.size() || mostly_overloaded(runs)) return Verdict::kMisses;
  const double limit = is_about_cycle_time() ? *target_.cycle_time_p95_s : *target_.orders_per_hour;
  if (!figure->is_surely_above(limit) && !figure->is_surely_below(limit)) return Verdict::kClose;
  return figure->is_surely_below(limit) == is_about_cycle_time() ? Verdict::kMeets : Verdict::kMisses;
}

}  // namespace fishbone
