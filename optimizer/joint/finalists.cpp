#include "optimizer/joint/finalists.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "optimizer/objective/demand.hpp"
#include "optimizer/support/stages.hpp"

namespace fishbone {
namespace {

constexpr std::array kHalfLives{0.0, 0.6, 0.15, 0.04};
// Trials begin with the first value of each list.
constexpr std::array kPopularityPriors{1.0, 0.0, 4.0, 32.0};
constexpr std::array kCodeAffinities{0.0, 2.0};
constexpr std::array kBusyRackWeights{0.5, 0.1, 2.5};
constexpr std::array kRefillWeights{0.0, 0.2, 0.6};
constexpr std::array kSpreads{0.0, 2.0};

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

/// How often the SKUs that `older` does not name were each ordered in `newer`.
double orders_of_new_skus(const Waves& older, std::span<const Order> newer) {
  double lines = 0;
  for (const Order& order : newer) {
    for (const OrderLine& line : order.lines) lines += older.of_sku[line.sku].empty() ? 1 : 0;
  }
  double unseen = 0;
  for (const SkuId sku : older.of_sku.ids()) unseen += older.of_sku[sku].empty() ? 1 : 0;
  return unseen > 0 ? lines / unseen : 0;
}

struct Round {
  /// Each finalist has a slotting for each split.
  std::vector<std::vector<Slotting>> finalists;
  std::vector<Score> scores;
};

Round fit_and_score(std::size_t count, const Splits& splits, const Progress& progress,
                    const std::function<Slotting(std::size_t finalist, std::size_t split, Progress)>& fit) {
  constexpr double kShareOfFitting = 0.6;
  const double step = kShareOfFitting / static_cast<double>(count * splits.size());
  Round round{std::vector<std::vector<Slotting>>(count)};
  for (std::size_t finalist = 0; finalist < count; ++finalist) {
    for (std::size_t split = 0; split < splits.size(); ++split) {
      const auto done = static_cast<double>(finalist * splits.size() + split);
      round.finalists[finalist].push_back(
          fit(finalist, split, stage_of(progress, done * step, (done + 1) * step)));
    }
  }
  round.scores = splits.score(round.finalists, stage_of(progress, kShareOfFitting, 1));
  return round;
}

/// Tries aims by short searches on all the splits, and keeps the best.
class SearchTrials {
 public:
  SearchTrials(const SlottingTask& task, const Splits& splits) : task_(task), splits_(splits) {
    searches_.reserve(splits.size());
    for (std::size_t split = 0; split < splits.size(); ++split) searches_.emplace_back(splits.older(split));
  }

  /// Returns the guards that can be estimated without a search, and the first values of the others.
  Guards first_guess() const {
    Guards guards{.code_affinity = kCodeAffinities[0], .popularity_prior = kPopularityPriors[0]};
    guards.recency_half_life = std::ranges::max(kHalfLives, {}, [&](double half_life) {
      double quality = 0;
      for (std::size_t split = 0; split < splits_.size(); ++split)
        quality += forecast_quality(searches_[split].history(), half_life, splits_.newer(split));
      return quality;
    });
    for (std::size_t split = 0; split < splits_.size(); ++split)
      guards.new_sku_orders += orders_of_new_skus(searches_[split].history(), splits_.newer(split));
    guards.new_sku_orders *= static_cast<double>(task_.problem.history.size()) /
                             static_cast<double>(splits_.size() * splits_.newer(0).size());
    return guards;
  }

  /// Makes `best` the best of itself and `aims`.
  void try_out(std::span<const SearchAim> aims, SearchChoice& best, const Progress& progress) const {
    auto [finalists, scores] =
        fit_and_score(aims.size(), splits_, progress, [&](std::size_t aim, std::size_t split, Progress part) {
          return searches_[split].run(
              aims[aim], {splits_.older(split), task_.settings, task_.seed, task_.threads, std::move(part)},
              kTrialWork);
        });
    for (std::size_t aim = 0; aim < aims.size(); ++aim) {
      if (!best.score || scores[aim].rank < best.score->rank)
        best = {aims[aim], scores[aim], std::move(finalists[aim].front())};
    }
  }

 private:
  const SlottingTask& task_;
  const Splits& splits_;
  std::vector<JointSearch> searches_;
};

/// A setting of the search, and the values that are tried for it.
struct Setting {
  double& (*in)(SearchAim&);
  std::span<const double> values;
};

std::vector<Setting> settings_to_try(const SlottingTask& task, const Splits& splits) {
  const GuardSettings& stated = task.settings.guards;
  const bool chooses_guards = stated.is_any_chosen() && splits.are_scored_orders_unseen();
  std::vector<Setting> settings;
  if (chooses_guards && !stated.popularity_prior)
    settings.push_back(
        {[](SearchAim& aim) -> double& { return aim.guards.popularity_prior; }, kPopularityPriors});
  if (chooses_guards && !stated.code_affinity)
    settings.push_back({[](SearchAim& aim) -> double& { return aim.guards.code_affinity; }, kCodeAffinities});
  if (!splits.measure_rates()) return settings;
  settings.push_back({[](SearchAim& aim) -> double& { return aim.weights.busy_racks; }, kBusyRackWeights});
  if (!task.problem.sku_of_lot.empty())
    settings.push_back({[](SearchAim& aim) -> double& { return aim.weights.refills; }, kRefillWeights});
  settings.push_back({[](SearchAim& aim) -> double& { return aim.weights.spread; }, kSpreads});
  return settings;
}

}  // namespace

SearchAim usual_aim(const SlottingSettings& settings) {
  const Guards usual{
      .recency_half_life = kHalfLives[1], .new_sku_orders = 1, .popularity_prior = kPopularityPriors[0]};
  return {with_stated(settings.guards.is_any_chosen() ? usual : Guards{}, settings.guards),
          {.busy_racks = settings.objective == Goal::kRate ? kBusyRackWeights[0] : 0}};
}

SearchChoice choose_search(const SlottingTask& task, const Splits& splits) {
  const GuardSettings& stated = task.settings.guards;
  SearchChoice best{{with_stated({}, stated), usual_aim(task.settings).weights}};
  if (splits.size() == 0 || (!stated.is_any_chosen() && !splits.measure_rates())) return best;
  const SearchTrials trials(task, splits);
  if (!splits.are_scored_orders_unseen()) {
    best.aim = usual_aim(task.settings);
  } else if (stated.is_any_chosen()) {
    best.aim.guards = with_stated(trials.first_guess(), stated);
  }
  const std::vector<Setting> settings = settings_to_try(task, splits);
  double count = 1;
  for (const Setting& setting : settings) count += static_cast<double>(setting.values.size() - 1);
  double done = 0;
  std::vector<SearchAim> aims{best.aim};
  const auto try_aims = [&] {
    const double from = std::exchange(done, done + static_cast<double>(aims.size()));
    trials.try_out(std::exchange(aims, {}), best, stage_of(task.progress, from / count, done / count));
  };
  for (const Setting& setting : settings) {
    for (const double value : setting.values.subspan(1)) setting.in(aims.emplace_back(best.aim)) = value;
    try_aims();
  }
  if (!aims.empty()) try_aims();
  return best;
}

SimpleChoice try_simple_methods(const SlottingTask& task, const Splits& splits, Score of_search) {
  const std::array simple{Method::kCoi, Method::kTsSc, method_named("by_code"), method_named("abc"),
                          Method::kRandom};
  const MethodRegistry methods = MethodRegistry::built_in();
  SlottingSettings brief = task.settings;
  brief.tabu.iterations = static_cast<int>(kTrialWork * brief.tabu.iterations);
  const Round round = fit_and_score(
      simple.size(), splits, task.progress, [&](std::size_t method, std::size_t split, Progress part) {
        return methods
            .optimize(simple[method], {splits.older(split), brief, task.seed, task.threads, std::move(part)})
            .slotting;
      });
  const std::vector<Score>& scores = round.scores;
  const auto best = std::ranges::min_element(scores, {}, &Score::rank);
  const bool does_win = best->rank < (1 - kLeadToWin) * of_search.rank;
  SimpleChoice choice;
  if (does_win) choice.method = simple[best - scores.begin()];
  // A stated guard may hide the pattern, so the saving would say nothing about the history.
  if (const GuardSettings& guards = task.settings.guards;
      guards.choose && !guards.is_any_stated() && splits.are_scored_orders_unseen())
    choice.saving = 1 - (does_win ? best->cost : of_search.cost) / scores.front().cost;
  return choice;
}

}  // namespace fishbone
