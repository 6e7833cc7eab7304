#include "tools/experiment/study/design_search.hpp"

#include <algorithm>
#include <set>

#include "tools/experiment/points/slottings.hpp"
#include "tools/experiment/workers/stage.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

constexpr std::string_view kJoint = "joint";
constexpr std::string_view kJointQuick = "joint_quick";
constexpr std::size_t kFinalistsAtOnce = 2;
constexpr std::size_t kMostFinalists = 6;
// Each of these takes several fits of `joint`.
constexpr std::size_t kMostFinalistsWithJoint = 4;
// Costs that differ by less than this share count as the same.
constexpr double kSameCost = 0.01;

std::vector<std::string> methods_of(const Combination& combination) {
  return slotting_names(combination.candidates->scenario().slotting);
}

/// `joint` is too slow for every combination, so its short form races for it, and for the other built-in
/// methods, to which it would give way.
std::vector<std::string> methods_to_race(const Combination& combination, const MethodRegistry& registry) {
  std::vector<std::string> names = methods_of(combination);
  if (std::ranges::count(names, kJoint) == 0 || std::ranges::count(registry.names(), kJointQuick) == 0)
    return names;
  std::erase_if(names, [](const std::string& name) {
    return std::ranges::count(kBuiltInMethods, name, &BuiltInMethod::name) > 0;
  });
  names.emplace_back(kJointQuick);
  return names;
}

std::string method_raced_by(const Entrant& entrant) {
  const bool stands_in =
      entrant.method() == kJointQuick && std::ranges::count(methods_of(entrant.combination()), kJoint) > 0;
  return stands_in ? std::string(kJoint) : entrant.method();
}

std::vector<std::string> indifferent_keys(const Combination& chosen,
                                          const std::map<std::string, double>& most_extra, double cost) {
  std::vector<std::string> keys;
  for (const SweptValue& value : chosen.values) {
    if (const auto found = most_extra.find(value.key);
        found != most_extra.end() && found->second < kSameCost * cost)
      keys.push_back(value.key);
  }
  return keys;
}

}  // namespace

DesignSearch::DesignSearch(const SweptScenario& swept, PointMaker& maker, const MethodRegistry& methods)
    : space_(swept, maker), methods_(methods) {}

void DesignSearch::run_shard(Shard shard, TrialRunner& runner) {
  std::vector<Trial> trials;
  std::size_t piece = 0;
  for (const Combination& combination : space_.combinations()) {
    if (!shard.has(piece++)) continue;
    for (const std::string& method : methods_to_race(combination, methods_))
      trials.push_back(entrants_.emplace_back(combination, method, runner).first_trial());
  }
  runner.make_slottings(trials,
                        begin_stage(runner.options(), "Slotting " + counted(trials.size(), "design")));
  runner.run(trials, begin_stage(runner.options(), "Forecasting"));
}

void DesignSearch::run(std::deque<MethodSearch>& searches, TrialRunner& runner) {
  run_shard({}, runner);
  race_.emplace(entrants_, runner).run(begin_stage(runner.options(), "Racing the designs"));
  // A confirmation may make the answer dearer, and so give others a chance.
  for (;;) {
    const auto next = next_finalists();
    for (const auto& [combination, method] : next)
      finalists_.push_back({combination, &searches.emplace_back(*combination->candidates, method, runner)});
    if (!next.empty()) {
      run_searches(searches, runner, "Sizing finalists");
      continue;
    }
    const Finalist* best = cheapest();
    if (best == nullptr || best->answer().is_confirmed) return;
    best->search->search().confirm();
    run_searches(searches, runner, "Confirming on fresh seeds");
  }
}

bool DesignSearch::has_searched(const Combination& combination, const std::string& method) const {
  return std::ranges::any_of(finalists_, [&](const Finalist& each) {
    return each.combination == &combination && each.answer().method == method;
  });
}

/// The race's test is the easier one, so an entrant that it found no cheaper than the best answer is none.
std::vector<std::pair<const Combination*, std::string>> DesignSearch::next_finalists() const {
  const Finalist* best = cheapest();
  const bool is_exhaustive = space_.combinations().front().candidates->scenario().study.capacity.exhaustive;
  std::set<const Combination*> searched;
  for (const Finalist& each : finalists_) searched.insert(each.combination);
  std::vector<std::pair<const Combination*, std::string>> next;
  for (const Entrant* entrant : race_->ranking()) {
    const std::string method = method_raced_by(*entrant);
    if (has_searched(entrant->combination(), method)) continue;
    const bool could_win =
        best == nullptr || (entrant->best() && entrant->best()->cost < best->answer().cost);
    searched.insert(&entrant->combination());
    const std::size_t most = method == kJoint ? kMostFinalistsWithJoint : kMostFinalists;
    if (!is_exhaustive && (!could_win || searched.size() > most || next.size() == kFinalistsAtOnce)) break;
    next.emplace_back(&entrant->combination(), method);
  }
  if (!next.empty() || best == nullptr) return next;
  for (const std::string& method : methods_of(*best->combination)) {
    if (!has_searched(*best->combination, method)) next.emplace_back(best->combination, method);
  }
  return next;
}

/// At equal cost the baseline wins, since it needs no other slotting.
const DesignSearch::Finalist* DesignSearch::cheapest() const {
  const auto best = std::ranges::min_element(finalists_, {}, [](const Finalist& each) {
    const CapacityAnswer& answer = each.answer();
    const std::vector<std::string> names = methods_of(*each.combination);
    return std::tuple(!answer.met, answer.cost, !answer.is_confirmed,
                      answer.method != names[baseline_among(names)]);
  });
  return best != finalists_.end() && best->answer().met ? &*best : nullptr;
}

const DesignSearch::Finalist* DesignSearch::finalist_behind(const CapacityAnswer& answer) const {
  const auto found =
      std::ranges::find_if(finalists_, [&](const Finalist& each) { return each.search->has_given(answer); });
  return found == finalists_.end() ? nullptr : &*found;
}

const Entrant& DesignSearch::best_entrant_of(const Combination& combination) const {
  const std::vector<Entrant*> ranking = race_->ranking();
  return **std::ranges::find_if(ranking,
                                [&](const Entrant* each) { return &each->combination() == &combination; });
}

/// Returns each other method of the chosen combination, and of any other combination its best.
std::vector<DesignOption> DesignSearch::options_in(const Combination& combination,
                                                   const Finalist& chosen) const {
  const bool is_chosen = &combination == chosen.combination;
  const bool is_neighbour = combination.differences_from(*chosen.combination).size() <= 1;
  std::vector<DesignOption> options;
  for (const Finalist& each : finalists_) {
    if (each.combination != &combination || &each == &chosen) continue;
    const CapacityAnswer& answer = each.answer();
    options.push_back({combination.values, answer.method, DesignOption::Basis::kSearch,
                       answer.met ? std::optional(answer.cost - chosen.answer().cost) : std::nullopt, false,
                       is_neighbour});
  }
  if (is_chosen) return options;
  if (!options.empty())
    return {std::ranges::min(
        options, {}, [](const DesignOption& each) { return std::pair(!each.extra_cost, each.extra_cost); })};
  // Costs from the race are set against the chosen design's own there, as its test is the easier one.
  const std::optional<Entrant::Pass>& own = best_entrant_of(*chosen.combination).best();
  const Entrant& entrant = best_entrant_of(combination);
  const double cost = entrant.best() ? entrant.best()->cost : entrant.ruled_out_up_to();
  const double extra = cost - (own ? own->cost : chosen.answer().cost);
  return {{combination.values, "", entrant.basis(), entrant.best() ? extra : std::max(0.0, extra),
           !entrant.best(), is_neighbour}};
}

DesignChoice DesignSearch::compare_with(const CapacityAnswer& answer, TrialRunner& runner) {
  const Finalist& chosen = *finalist_behind(answer);
  DesignChoice choice{.values = chosen.combination->values, .combinations = space_.combinations().size()};
  if (!answer.met) return choice;
  std::vector<Entrant*> neighbours = race_->ranking();
  std::erase_if(neighbours, [&](const Entrant* each) {
    return each->combination().differences_from(*chosen.combination).size() != 1 ||
           best_entrant_of(each->combination()).best();
  });
  race_->follow(neighbours, begin_stage(runner.options(), "Costing the runners-up"));
  constexpr double kUnknown = std::numeric_limits<double>::infinity();
  std::map<std::string, double> most_extra;
  for (const Combination& combination : space_.combinations()) {
    const std::vector<std::string> differences = combination.differences_from(*chosen.combination);
    for (const DesignOption& option : options_in(combination, chosen)) {
      choice.others.emplace_back(option).changes = combination.changes_from(*chosen.combination);
      if (differences.size() != 1) continue;
      double& most = most_extra[differences.front()];
      most =
          std::max(most, option.costs_even_more ? kUnknown : std::abs(option.extra_cost.value_or(kUnknown)));
    }
  }
  std::ranges::stable_sort(choice.others, {}, [](const DesignOption& each) {
    return std::tuple(!each.extra_cost, each.costs_even_more, each.extra_cost, !each.is_neighbour);
  });
  choice.indifferent_keys = indifferent_keys(*chosen.combination, most_extra, answer.cost);
  return choice;
}

}  // namespace fishbone
