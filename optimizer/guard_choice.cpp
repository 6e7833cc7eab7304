#include "optimizer/guard_choice.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "optimizer/annealing.hpp"
#include "optimizer/clustering.hpp"
#include "optimizer/objective.hpp"

namespace fishbone {
namespace {

constexpr double kScoredShare = 0.15;
constexpr std::size_t kLeastWavesToSplit = 40;
constexpr double kTrialWorkShare = 0.12;
// Two short searches differ by a few parts in a thousand by luck alone, so a variation must win by more.
constexpr double kClearWin = 0.995;

constexpr Guards kUsualGuards{.code_affinity = 1.7, .line_dropout = 0.3, .large_wave_discount = 0.3};
constexpr std::array kHalfLives{0.0, 0.6, 0.15, 0.04};

using GuardVariation = void (*)(Guards&);
constexpr std::array<GuardVariation, 2> kGuardVariations{
    [](Guards& guards) { guards.code_affinity = 0; },
    [](Guards& guards) { guards.min_pair_orders = 2; },
};

std::optional<Guards> stated_guards(const GuardSettings& stated) {
  if (stated.choose && !stated.recency_half_life && !stated.min_pair_orders && !stated.code_affinity &&
      !stated.new_sku_orders && !stated.line_dropout && !stated.large_wave_discount) {
    return std::nullopt;
  }
  return Guards{stated.recency_half_life.value_or(0), stated.min_pair_orders.value_or(1),
                stated.code_affinity.value_or(0),     stated.new_sku_orders.value_or(0),
                stated.line_dropout.value_or(0),      stated.large_wave_discount.value_or(0)};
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

}  // namespace

Guards settle_guards(const SlottingProblem& problem, const SlottingSettings& settings, std::uint64_t seed,
                     int threads, const Progress& progress) {
  if (const std::optional<Guards> stated = stated_guards(settings.guards)) return *stated;
  const std::size_t waves = wave_count(problem.history, problem.wave_size);
  if (waves < kLeastWavesToSplit) return {};

  SlottingProblem older = problem;
  const auto older_waves = static_cast<std::size_t>(static_cast<double>(waves) * (1 - kScoredShare));
  older.history = problem.history.first(older_waves * problem.wave_size);
  const std::span<const Order> newer = problem.history.subspan(older.history.size());
  const Waves fitted = make_waves(older.history, problem.catalogue.size(), problem.wave_size);
  const Slotting start = cluster_by_itemsets(older, fitted, settings.min_support);
  const AnnealingPlan plan{settings.objective, kTrialWorkShare * settings.effort * usual_work(fitted),
                           threads};
  double trials = 0;
  const auto score = [&](const Guards& guards) {
    Slotting slotting = start;
    anneal(slotting, expected_demand(fitted, guards), older, plan, Random(seed, "guard trial"));
    if (progress) progress(++trials / (kGuardVariations.size() + 1));
    return static_cast<double>(
        evaluate(slotting, problem.catalogue, newer, problem.distances, problem.wave_size)
            .value(settings.objective));
  };

  Guards best = kUsualGuards;
  best.recency_half_life = std::ranges::max(
      kHalfLives, {}, [&](double half_life) { return forecast_quality(fitted, half_life, newer); });
  best.new_sku_orders = orders_of_new_skus(fitted, newer);
  double best_score = score(best);
  for (const GuardVariation vary : kGuardVariations) {
    Guards varied = best;
    vary(varied);
    if (const double varied_score = score(varied); varied_score < kClearWin * best_score) {
      best = varied;
      best_score = varied_score;
    }
  }
  return best;
}

}  // namespace fishbone
