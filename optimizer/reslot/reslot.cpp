#include "optimizer/reslot/reslot.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "optimizer/joint/finalists.hpp"
#include "optimizer/objective/own_mode.hpp"
#include "optimizer/objective/wave_router.hpp"
#include "optimizer/racks/lots.hpp"
#include "optimizer/reslot/reslot_offers.hpp"
#include "optimizer/support/stages.hpp"
#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

// Offers are worked out afresh once they promise less than this share of the first one taken.
constexpr double kStaleOfferShare = 0.7;
// A large site is searched in random blocks, so one round without a step does not end the search.
constexpr int kIdleRoundsToStop = 2;

void check_current(const Slotting& slotting, const Catalogue& catalogue) {
  IdVector<SkuId, char> placed(catalogue.size());
  for (const Rack& rack : slotting.racks) {
    for (const SkuId sku : rack.bins) {
      if (!catalogue[sku].pinned_slot.valid() || catalogue[sku].pinned_slot == rack.slot) placed[sku] = 1;
    }
  }
  for (const SkuId id : catalogue.ids()) {
    const Sku& sku = catalogue[id];
    if (placed[id] != 0 || !sku.pinned_slot.valid()) continue;
    throw SettingError("slotting.current", fmt::format("SKU '{}' is pinned to slot {} and is not there",
                                                       sku.code, sku.pinned_slot.index()));
  }
}

bool has_copies(const Slotting& slotting, std::size_t sku_count) {
  const IdVector<SkuId, RackId> last_rack = racks_of_skus(slotting, sku_count);
  for (const RackId rack : slotting.racks.ids()) {
    if (std::ranges::any_of(slotting.racks[rack].bins, [&](SkuId sku) { return last_rack[sku] != rack; }))
      return true;
  }
  return false;
}

SearchAim aim_for(const SlottingTask& task) {
  if (!has_further_bins(task.problem.catalogue)) return choose_search(task, Splits(task)).aim;
  const Lots lots(task.problem);
  // Relocations do not gather the lots of a SKU.
  SearchAim aim = aim_for({lots.problem(), task.settings, task.seed, task.threads, task.progress});
  aim.weights.refills = 0;
  return aim;
}

/// Returns a cost for each slotting: by replays of the newest orders for the rate, and else by the forecast.
std::vector<double> costs_of(std::span<const std::vector<Slotting>> slottings, const SlottingTask& task,
                             const Splits& splits) {
  std::vector<double> costs;
  costs.reserve(slottings.size());
  if (splits.measure_rates()) {
    for (const Score score : splits.score(slottings, task.progress)) costs.push_back(score.rank);
    return costs;
  }
  for (const std::vector<Slotting>& each : slottings) {
    const Forecast figures = nominal_forecast(each.front(), task.problem, task.problem.history);
    // Relieving a rack that stations wait for saves time, though it may save no travel.
    costs.push_back(
        (task.settings.objective == Goal::kMoves ? figures.rack_moves : figures.distance.metres()) /
        figures.orders_per_hour.value());
  }
  return costs;
}

/// Neither a replay nor the forecast can tell single steps from chance, so each tenth of the list is scored.
void cut_where_best(Reslotted& work, Slotting slotting, const SlottingTask& task, const Splits& splits) {
  constexpr std::size_t kParts = 10;
  const std::size_t steps = work.steps.size();
  if (steps == 0) return;
  std::vector<std::size_t> lengths{0};
  std::vector<std::vector<Slotting>> slottings{{slotting}};
  for (std::size_t done = 1; done <= steps; ++done) {
    apply_step(work.steps[done - 1], slotting);
    if (done * kParts / steps == (done - 1) * kParts / steps) continue;
    lengths.push_back(done);
    slottings.push_back({slotting});
  }
  const std::vector<double> costs = costs_of(slottings, task, splits);
  const auto best = std::ranges::min_element(costs) - costs.begin();
  work.slotting = std::move(slottings[best].front());
  work.steps.resize(lengths[best]);
}

/// Takes offers and keeps the work list. The exact objective must confirm each, unless the list is
/// scored as a whole and the site has no copies, which offers know nothing of.
class WorkList {
 public:
  WorkList(const Slotting& current, const SlottingProblem& problem, const Waves& history,
           const SlottingSettings& settings, bool is_scored_whole)
      : problem_(problem),
        history_(history),
        goal_(settings.objective),
        trusts_offers_(is_scored_whole && !has_copies(current, problem.catalogue.size())),
        budget_(settings.relocations),
        result_{current},
        costs_(history.skus.size()) {
    WaveRouter router = router_of(current);
    total_.orders = problem.history.size();
    for (const WaveId wave : costs_.ids()) total_ += costs_[wave] = router.drive(router.visits(wave));
    result_.before = total_;
  }

  std::size_t budget() const { return budget_; }
  Reslotted& result() { return result_; }

  /// False if none was taken. An offer holds only while its racks and slots are as it found them.
  bool take_from(const std::vector<ReslotOffer>& offers) {
    IdVector<SlotId, char> changed(problem_.distances.floor().slots.size());
    double first_gain = 0;
    for (const ReslotOffer& offer : offers) {
      if (offer.gain_per_relocation < kStaleOfferShare * first_gain) break;
      const Relocation& lead = offer.step.relocations.front();
      if (offer.step.relocations.size() > budget_ || changed[lead.from_slot] != 0 ||
          changed[lead.to_slot] != 0 || !take_if_better(offer.step)) {
        continue;
      }
      changed[lead.from_slot] = changed[lead.to_slot] = 1;
      first_gain = std::max(first_gain, offer.gain_per_relocation);
    }
    return first_gain > 0;
  }

 private:
  WaveRouter router_of(const Slotting& slotting) const {
    return {slotting, problem_.catalogue.size(), problem_.history, problem_.distances, problem_.wave_size};
  }

  std::vector<WaveId> waves_touched(const ReslotStep& step) const {
    std::vector<WaveId> waves;
    for (const Relocation& move : step.relocations) {
      for (const SkuId sku : result_.slotting.racks[move.from_rack].bins) {
        if (move.sku.valid() && sku != move.sku) continue;
        waves.insert(waves.end(), history_.of_sku[sku].begin(), history_.of_sku[sku].end());
      }
    }
    std::ranges::sort(waves);
    waves.erase(std::unique(waves.begin(), waves.end()), waves.end());
    return waves;
  }

  bool take_if_better(const ReslotStep& step) {
    const std::vector<WaveId> waves = waves_touched(step);
    if (waves.empty()) return false;
    Slotting after = result_.slotting;
    apply_step(step, after);
    WaveRouter router = router_of(after);
    Objective total = total_;
    std::vector<Objective> costs;
    for (const WaveId wave : waves) {
      total -= costs_[wave];
      total += costs.emplace_back(router.drive(router.visits(wave)));
    }
    if (!trusts_offers_ && total.value(goal_) >= total_.value(goal_)) return false;
    for (std::size_t i = 0; i < waves.size(); ++i) costs_[waves[i]] = costs[i];
    total_ = total;
    budget_ -= step.relocations.size();
    result_.slotting = std::move(after);
    result_.steps.push_back({step.relocations, total});
    return true;
  }

  const SlottingProblem& problem_;
  const Waves& history_;
  Goal goal_;
  bool trusts_offers_;
  std::size_t budget_;
  Reslotted result_;
  IdVector<WaveId, Objective> costs_;
  Objective total_;
};

}  // namespace

void apply_step(const ReslotStep& step, Slotting& slotting) {
  for (const Relocation& move : step.relocations) {
    if (!move.sku.valid()) {
      slotting.racks[move.from_rack].slot = move.to_slot;
      continue;
    }
    const std::size_t bins = std::erase(slotting.racks[move.from_rack].bins, move.sku);
    std::vector<SkuId>& target = slotting.racks[move.to_rack].bins;
    target.insert(target.end(), bins, move.sku);
    if (const std::optional<double> units = slotting.racks[move.from_rack].units_on_hand(move.sku))
      slotting.racks[move.to_rack].on_hand.push_back({move.sku, *units});
    std::erase_if(slotting.racks[move.from_rack].on_hand,
                  [&](const OnHand& left) { return left.sku == move.sku; });
  }
}

Reslotted reslot(const Slotting& current, const SlottingProblem& problem, const SlottingSettings& settings,
                 std::uint64_t seed, int threads, const Progress& progress) {
  check_current(current, problem.catalogue);
  const Waves history = make_waves(problem.history, problem.catalogue.size(), problem.wave_size);
  const auto stage = [&](double from, double to) {
    return SlottingTask{problem, settings, seed, threads, stage_of(progress, from, to)};
  };
  const Splits splits(stage(0, 0));
  const bool is_scored_whole = problem.pooling || splits.measure_rates();
  WorkList list(current, problem, history, settings, is_scored_whole);
  if (list.budget() == 0) return std::move(list.result());
  const SearchAim aim = aim_for(stage(0, 0.5));
  const Demand demand = demand_in_own_mode(history, aim.guards, problem, aim.weights);
  Random random(seed, "reslotting");
  for (int idle = 0; idle < kIdleRoundsToStop && list.budget() > 0;) {
    const bool took = list.take_from(
        reslot_offers(list.result().slotting, demand, problem, settings.objective, random, threads));
    idle = took ? 0 : idle + 1;
    if (progress) progress(0.8 - 0.3 * static_cast<double>(list.budget()) / settings.relocations);
  }
  if (is_scored_whole) cut_where_best(list.result(), current, stage(0.8, 1), splits);
  if (progress) progress(1);
  return std::move(list.result());
}

}  // namespace fishbone
