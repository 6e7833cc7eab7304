#include "optimizer/joint/guard_choice.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "optimizer/joint/annealing.hpp"
#include "optimizer/objective/own_mode.hpp"
#include "optimizer/paper/clustering.hpp"
#include "optimizer/paper/coi.hpp"
#include "optimizer/racks/packing.hpp"

namespace fishbone {
namespace {

constexpr double kScoredShare = 0.15;
constexpr std::size_t kLeastWavesToSplit = 40;
// Few lines make a split cheap and its score unsure, so they get more splits and longer searches.
constexpr std::size_t kManyLines = 100'000;

constexpr Guards kUsualGuards{.code_affinity = 1.7, .line_dropout = 0.3, .large_wave_discount = 0.3};
constexpr std::array kHalfLives{0.0, 0.6, 0.15, 0.04};
constexpr std::array kPopularityPriors{0.5, 2.0, 8.0, 32.0};

Guards with_stated(const Guards& guards, const GuardSettings& stated) {
  return {stated.recency_half_life.value_or(guards.recency_half_life),
          stated.min_pair_orders.value_or(guards.min_pair_orders),
          stated.code_affinity.value_or(guards.code_affinity),
          stated.new_sku_orders.value_or(guards.new_sku_orders),
          stated.line_dropout.value_or(guards.line_dropout),
          stated.large_wave_discount.value_or(guards.large_wave_discount),
          stated.popularity_prior.value_or(guards.popularity_prior)};
}

/// The log-likelihood of the lines of `newer` under the SKUs' weighted shares of `older`. Drift shows here
/// far more surely than in the score of a short search.
double forecast_quality(const Waves& older, double half_life, std::span<const Order> newer) {
  const IdVector<WaveId, double> weights = wave_weights(older, {.recency_half_life = half_life});
  // Every SKU starts with one order, so that none is impossible. The total is the same for any half-life.
  IdVector<SkuId, double> orders(older.of_sku.size(), 1.0);
  for (const WaveId wave : weights.ids()) {
    for (const SkuId sku : older.skus[wave]) orders[sku] += weights[wave];
  }
  double quality = 0;
  for (const Order& order : newer) {
    for (const OrderLine& line : order.lines) quality += std::log(orders[line.sku]);
  }
  return quality;
}

/// How often the SKUs that `older` does not name were each ordered in `newer`, over a whole history's length.
double orders_of_new_skus(const Waves& older, std::span<const Order> newer) {
  double lines = 0;
  for (const Order& order : newer) {
    for (const OrderLine& line : order.lines) lines += older.of_sku[line.sku].empty() ? 1 : 0;
  }
  double unseen = 0;
  for (const SkuId sku : older.of_sku.ids()) unseen += older.of_sku[sku].empty() ? 1 : 0;
  return unseen > 0 ? lines / unseen / kScoredShare : 0;
}

struct Split {
  SlottingProblem older;
  std::span<const Order> newer;
  Waves fitted;
  Slotting start;
};

/// The forecast for a few orders is mostly that of the start and the tail.
bool can_be_forecast(const Split& split) {
  constexpr std::size_t kFewestTurnovers = 4;
  const std::optional<ForecastControl>& control = split.older.pooling;
  if (!control) return false;
  const std::size_t open = control->open_orders * split.older.distances.floor().stations.size();
  return split.newer.size() >= kFewestTurnovers * (open + (control->is_planned() ? control->window : 0));
}

/// Scores guards by short searches on all the splits, and keeps the best.
class GuardTrials {
 public:
  GuardTrials(const SlottingProblem& problem, const SlottingSettings& settings, std::uint64_t seed,
              int threads, const Progress& progress)
      : settings_(settings), seed_(seed), threads_(threads), progress_(progress) {
    const bool has_many_lines = count_lines(problem.history) > kManyLines;
    work_share_ = has_many_lines ? 0.08 : 0.15;
    const auto waves = static_cast<double>(wave_count(problem.history, problem.wave_size));
    const auto scored = static_cast<std::size_t>(waves * kScoredShare) * problem.wave_size;
    SlottingProblem older = problem;
    // Copies would take longer than all the rest, and change little about which guards are best.
    older.racks = {.bins = problem.racks.bins};
    for (int split = 0; split < (has_many_lines ? 2 : 3); ++split) {
      const std::span<const Order> newer = older.history.last(scored);
      older.history = older.history.first(older.history.size() - scored);
      lines_scored_ += static_cast<double>(count_lines(newer));
      Waves fitted = make_waves(older.history, problem.catalogue.size(), problem.wave_size);
      Slotting start = cluster_by_itemsets(older, fitted, settings.min_support);
      splits_.push_back({older, newer, std::move(fitted), std::move(start)});
    }
  }

  std::span<const Split> splits() const { return splits_; }
  const Guards& best() const { return best_; }
  /// Returns the share by which two scores may differ by luck alone.
  double luck() const { return 1 / std::sqrt(lines_scored_); }

  /// Returns whether the guards, with the stated ones put in, are new and beat the best so far by `sureness`
  /// times luck().
  bool try_out(const Guards& wanted, double sureness) {
    const Guards guards = with_stated(wanted, settings_.guards);
    if (best_cost_ && guards == best_) return false;
    const double cost = cost_of([&](const Split& split) {
      Slotting slotting = split.start;
      anneal(slotting, demand_in_own_mode(split.fitted, guards, split.older), split.older,
             {settings_.objective, work_share_ * settings_.effort * usual_work(split.fitted), threads_},
             Random(seed_, "guard trial"));
      return slotting;
    });
    // The number of trials is not known in advance.
    if (progress_) progress_(share_done_ += (1 - share_done_) / 4);
    if (best_cost_ && cost >= (1 - sureness * luck()) * *best_cost_) return false;
    best_ = guards;
    best_cost_ = cost;
    return true;
  }

  double saving_against_coi() {
    if (!coi_cost_) {
      coi_cost_ = cost_of([](const Split& split) {
        Slotting slotting = pack_in_order(coi_ranking(split.older), split.older);
        place_by_visits(slotting, split.older);
        return slotting;
      });
    }
    return 1 - best_cost_.value() / *coi_cost_;
  }

 private:
  double cost_of(const std::function<Slotting(const Split&)>& slotted) const {
    double cost = 0;
    for (const Split& split : splits_) {
      SlottingProblem scored = split.older;
      if (!can_be_forecast(split)) scored.pooling.reset();
      cost += cost_in_own_mode(slotted(split), scored, split.newer, settings_.objective);
    }
    return cost;
  }

  const SlottingSettings& settings_;
  std::uint64_t seed_;
  int threads_;
  const Progress& progress_;
  double work_share_ = 0;
  double lines_scored_ = 0;
  double share_done_ = 0;
  std::vector<Split> splits_;
  Guards best_;
  std::optional<double> best_cost_;
  std::optional<double> coi_cost_;
};

/// Returns the usual guards, with those two that can be estimated without a search.
Guards first_guess(std::span<const Split> splits) {
  Guards guards = kUsualGuards;
  // With pooling, lines of different orders do meet by chance.
  if (splits[0].older.pooling) guards.popularity_prior = kPopularityPriors[0];
  guards.recency_half_life = std::ranges::max(kHalfLives, {}, [&](double half_life) {
    double quality = 0;
    for (const Split& split : splits) quality += forecast_quality(split.fitted, half_life, split.newer);
    return quality;
  });
  for (const Split& split : splits)
    guards.new_sku_orders +=
        orders_of_new_skus(split.fitted, split.newer) / static_cast<double>(splits.size());
  return guards;
}

}  // namespace

GuardChoice choose_guards(const SlottingProblem& problem, const SlottingSettings& settings,
                          std::uint64_t seed, int threads, const Progress& progress) {
  if (!settings.guards.is_any_chosen() || wave_count(problem.history, problem.wave_size) < kLeastWavesToSplit)
    return {with_stated({}, settings.guards)};
  GuardTrials trials(problem, settings, seed, threads, progress);
  const auto try_with = [&](auto Guards::*guard, auto value) {
    Guards guards = trials.best();
    guards.*guard = value;
    // A step towards COI risks least, but in tours a strong prior would drown a weak pattern.
    const bool risks_little = guards.popularity_prior > trials.best().popularity_prior &&
                              (problem.pooling || guards.popularity_prior <= kPopularityPriors[1]);
    return trials.try_out(guards, risks_little ? 0.2 : 1);
  };
  const Guards first = first_guess(trials.splits());
  trials.try_out(first, 0);
  if (!try_with(&Guards::code_affinity, 0.0)) try_with(&Guards::code_affinity, 6.0);
  // A step may fail by chance, so the ladder is left only after two failures in a row.
  int failures = 0;
  for (const double prior : kPopularityPriors) {
    if (prior <= trials.best().popularity_prior) continue;
    failures = try_with(&Guards::popularity_prior, prior) ? 0 : failures + 1;
    if (failures == 2) break;
  }
  if (trials.best().popularity_prior == kPopularityPriors[0] && problem.pooling)
    try_with(&Guards::popularity_prior, 0.0);
  try_with(&Guards::line_dropout, 0.0);
  if (trials.saving_against_coi() < (problem.pooling ? trials.luck() : 0)) {
    // No pattern shows, so popularity may be all that there is to go by.
    trials.try_out({.recency_half_life = first.recency_half_life,
                    .new_sku_orders = first.new_sku_orders,
                    .popularity_prior = kPopularityPriors.back()},
                   -0.2);
  }
  // A stated guard may hide the pattern, so the saving would say nothing about the history.
  if (settings.guards.is_any_stated()) return {trials.best()};
  return {trials.best(), trials.saving_against_coi()};
}

Guards settle_guards(const SlottingProblem& problem, const SlottingSettings& settings, std::uint64_t seed,
                     int threads, const Progress& progress) {
  return choose_guards(problem, settings, seed, threads, progress).guards;
}

}  // namespace fishbone
