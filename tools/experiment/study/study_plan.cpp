#include "tools/experiment/study/study_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "tools/experiment/points/slottings.hpp"
#include "tools/experiment/study/refuted_guesses.hpp"
#include "tools/experiment/workers/digest.hpp"
#include "tools/experiment/workers/stage.hpp"
#include "tools/formats/scenario/limits.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

constexpr std::size_t kMostRuns = 200'000;
constexpr const char* kSearching = "Searching, at the longest";

StudyEntry entry_of(const StudyPoint& point, const std::string& method, std::vector<ReplicationFigures> runs,
                    TrialRunner& runner) {
  const StoredSlotting& stored = runner.slotting({&point, method});
  return {.method = method,
          .performance = performance_of(std::move(runs), point.scenario.simulation),
          .history = stored.history,
          .holdout = stored.holdout,
          .site = point.site_size(stored.slotting)};
}

PointResult point_result(const StudyPoint& point) {
  const std::vector<std::string> names = slotting_names(point.scenario.slotting);
  return {point.values,
          point.scenario,
          names.at(baseline_among(names)),
          {},
          point.inputs->book.replayed().front().time,
          point.floor().notes};
}

/// Adds the searches of one swept point.
void add_searches(std::span<const CapacitySearch* const> searches, TrialRunner& runner, StudyResult& result) {
  Candidates& grid = searches.front()->candidates();
  std::map<Candidate, std::size_t> places;
  for (const CapacitySearch* search : searches) {
    for (const auto& [candidate, tried] : search->tried()) places[candidate];
  }
  for (auto& [candidate, place] : places) {
    place = result.points.size();
    result.points.push_back(point_result(grid.point(candidate)));
  }
  for (const CapacitySearch* each : searches) {
    const CapacitySearch& search = *each;
    for (const auto& [candidate, tried] : search.tried()) {
      std::vector<StudyEntry>& entries = result.points[places[candidate]].entries;
      entries.push_back(
          entry_of(search.candidates().point(candidate), search.answer().method, tried.runs, runner));
      entries.back().verdict = tried.verdict;
      entries.back().days = tried.days;
      if (const DayOutcome* worst = tried.worst_day()) entries.back().worst_day = *worst;
      Bottleneck& limit = entries.back().performance.bottleneck;
      if (candidate == search.answer().chosen && limit.symptom != Symptom::kRoomToSpare)
        limit = search.answer().limit;
    }
    CapacityAnswer& answer = result.answers.emplace_back(search.answer());
    answer.point = places[answer.chosen];
    const Candidate smaller =
        answer.chosen.with_agvs(answer.chosen.agvs - grid.scenario().study.capacity.agv_step);
    if (search.tried().contains(smaller)) answer.smaller_point = places[smaller];
  }
  result.left_out.insert(result.left_out.end(), grid.notes().begin(), grid.notes().end());
}

std::optional<Estimates> differences_from(const StudyEntry* other, const StudyEntry& entry) {
  if (other == nullptr || other == &entry) return std::nullopt;
  return paired_differences(entry.performance.replications, other->performance.replications);
}

std::optional<SweepLeader> leader_of(const std::vector<PointResult>& points) {
  constexpr MeasureId kRate = MeasureId::kSustainedOrdersPerHour;
  const auto at = [&](SweepLeader::Place place) -> const Performance& {
    return points[place.point].entries[place.entry].performance;
  };
  std::vector<SweepLeader::Place> ranked;
  for (std::size_t point = 0; point < points.size(); ++point) {
    for (std::size_t entry = 0; entry < points[point].entries.size(); ++entry) {
      if (at({point, entry}).estimates[kRate]) ranked.push_back({point, entry});
    }
  }
  std::ranges::stable_sort(ranked, std::greater{},
                           [&](SweepLeader::Place place) { return at(place).estimates[kRate]->mean; });
  if (ranked.empty()) return std::nullopt;
  if (ranked.size() == 1) return SweepLeader{ranked[0]};
  return SweepLeader{ranked[0], ranked[1],
                     paired_difference(at(ranked[0]).replications, at(ranked[1]).replications, kRate)};
}

void refuse_varying_the_answer(const StudySettings& study) {
  for (const auto& [name, axes] :
       {std::pair("study.sweep", &study.sweep), std::pair("study.choose", &study.choose)}) {
    for (const SweepAxis& axis : *axes) {
      if (axis.key == "fleet.agvs" || axis.key == "layout.stations" ||
          (axis.key == "battery.chargers" && study.capacity.chooses_chargers())) {
        throw SettingError(
            name, fmt::format("{} is what the capacity search chooses; give its range under study.capacity",
                              axis.key));
      }
    }
  }
}

void check_choose(const StudySettings& study) {
  if (!study.capacity.has_target())
    throw SettingError("study.choose",
                       "it needs a target in study.capacity, such as on_time or orders_per_hour");
  for (const SweepAxis& axis : study.choose) {
    if (std::ranges::count(study.sweep, axis.key, &SweepAxis::key) > 0)
      throw SettingError("study.choose",
                         fmt::format("{} is also swept; leave it out of one of the two", axis.key));
  }
  if (count_combinations(study.sweep) * count_combinations(study.choose) > limits::kDesigns) {
    throw SettingError(
        "study.choose",
        fmt::format("with the sweep that is over the limit of {} combinations; choose among fewer values",
                    limits::kDesigns));
  }
}

MethodSearch& search_behind(const CapacityAnswer& answer, std::deque<MethodSearch>& searches) {
  return *std::ranges::find_if(searches, [&](const MethodSearch& each) { return each.has_given(answer); });
}

}  // namespace

StudyPlan::StudyPlan(const Scenario& scenario, const Registry& registry)
    : scenario_(scenario), maker_(registry) {
  const StudySettings& settings = scenario.study;
  if (!settings.is_asked()) {
    throw SettingError(
        "study",
        "there is nothing to study; give study.sweep, or a target in "
        "study.capacity.on_time, study.capacity.orders_per_hour or study.capacity.cycle_time_p95_s");
  }
  if (!settings.choose.empty()) check_choose(settings);
  if (settings.capacity.has_target()) refuse_varying_the_answer(settings);
  input_ = maker_.inputs_of(scenario).report;
  scenario_ = maker_.settled(scenario);
  if (!settings.sweep.empty()) first_values_ = settings.sweep.front().values.size();
  std::size_t runs = 0;
  for (SweptScenario& swept : sweep_scenarios(scenario)) {
    const std::size_t methods = slotting_names(swept.scenario.slotting).size();
    if (!settings.choose.empty()) {
      designs_.emplace_back(swept, maker_, registry.methods);
    } else if (settings.capacity.has_target()) {
      const std::size_t candidates = grids_.emplace_back(std::move(swept), maker_).by_cost().size();
      // A range that the search found for itself is not the user's to narrow.
      runs += methods * (settings.capacity.auto_agvs && !settings.capacity.exhaustive ? 1 : candidates);
    } else {
      runs += methods * swept.scenario.replications;
      points_.push_back(maker_.make(std::move(swept.scenario), std::move(swept.values)));
    }
    if (runs > kMostRuns) {
      throw SettingError("study",
                         fmt::format("it is over the limit of {}; use fewer points, or narrower ranges",
                                     counted(kMostRuns, "run")));
    }
  }
}

std::string StudyPlan::digest() const {
  return Digest().add(nlohmann::ordered_json::to_cbor(scenario_json(scenario_))).add(maker_.digests()).hex();
}

std::vector<const Scenario*> StudyPlan::swept_scenarios() const {
  std::vector<const Scenario*> all;
  all.reserve(points_.size() + grids_.size());
  for (const StudyPoint& point : points_) all.push_back(&point.scenario);
  for (const Candidates& grid : grids_) all.push_back(&grid.scenario());
  for (const DesignSearch& design : designs_) {
    for (const Combination& each : design.space().combinations()) all.push_back(&each.candidates->scenario());
  }
  return all;
}

std::size_t StudyPlan::pieces() const {
  std::size_t count = sweep_trials({}).size();
  for (const Candidates& grid : grids_) count += slotting_names(grid.scenario().slotting).size();
  for (const DesignSearch& design : designs_) count += design.space().combinations().size();
  return count;
}

void StudyPlan::run_shard(Shard shard, TrialRunner& runner) {
  if (!designs_.empty()) {
    for (DesignSearch& design : designs_) design.run_shard(shard, runner);
    return;
  }
  if (!grids_.empty()) {
    std::deque<MethodSearch> searches = searches_of(shard, runner);
    run_searches(searches, runner, kSearching);
    return;
  }
  std::vector<Trial> trials = sweep_trials(shard);
  std::erase_if(trials, [&](const Trial& trial) { return runner.find(trial) != nullptr; });
  runner.make_slottings(trials, begin_stage(runner.options(), "Slotting"));
  runner.replay(trials);
}

StudyResult StudyPlan::finish(TrialRunner& runner) {
  if (!points_.empty()) {
    run_shard({}, runner);
    return sweep_result(runner);
  }
  std::deque<MethodSearch> searches = searches_of({}, runner);
  if (!searches.empty()) run_searches(searches, runner, kSearching);
  for (DesignSearch& design : designs_) design.run(searches, runner);
  StudyResult result = search_result(searches, runner);
  bool is_examined = false;
  for (const CapacityAnswer* answer : result.leading_answers())
    is_examined = search_behind(*answer, searches).search().examine_further() || is_examined;
  if (is_examined) {
    run_searches(searches, runner, "Examining the answer");
    result = search_result(searches, runner);
  }
  // A swept value may be an assumption, so the design is for the hardest point that any site meets.
  const std::vector<const CapacityAnswer*> leading = result.leading_answers();
  const auto met =
      std::count_if(leading.begin(), leading.end(), [](const CapacityAnswer* answer) { return answer->met; });
  const CapacityAnswer& best = *leading.at(met > 0 ? met - 1 : 0);
  Candidates& grid = search_behind(best, searches).search().candidates();
  const StudyPoint& point = grid.point(best.chosen);
  result.design = {static_cast<std::size_t>(&best - result.answers.data()), grid.design_of(best.chosen),
                   point.inputs->book.catalogue, point.floor(),
                   runner.slotting({&point, best.method}).slotting};
  for (DesignSearch& design : designs_) {
    if (design.has_given(best)) result.design->choice = design.compare_with(best, runner);
  }
  return result;
}

StudyResult StudyPlan::search_result(const std::deque<MethodSearch>& searches, TrialRunner& runner) const {
  std::vector<std::vector<const CapacitySearch*>> by_point;
  std::map<std::string, std::size_t> places;
  for (const MethodSearch& each : searches) {
    const auto [place, is_new] =
        places.try_emplace(describe_values(each.search().answer().values), by_point.size());
    if (is_new) by_point.emplace_back();
    by_point[place->second].push_back(&each.search());
  }
  StudyResult result{.scenario = scenario_};
  for (const std::vector<const CapacitySearch*>& of_point : by_point) add_searches(of_point, runner, result);
  for (const DesignSearch& design : designs_) {
    const std::vector<std::string>& notes = design.space().notes();
    result.left_out.insert(result.left_out.end(), notes.begin(), notes.end());
  }
  return result;
}

std::vector<Trial> StudyPlan::sweep_trials(Shard shard) const {
  std::vector<Trial> trials;
  std::size_t piece = 0;
  for (const StudyPoint& point : points_) {
    for (const std::string& method : slotting_names(point.scenario.slotting)) {
      for (Trial& trial : replications_at(point, method)) {
        if (shard.has(piece++)) trials.push_back(std::move(trial));
      }
    }
  }
  return trials;
}

std::deque<MethodSearch> StudyPlan::searches_of(Shard shard, TrialRunner& runner) {
  std::deque<MethodSearch> searches;
  std::size_t piece = 0;
  for (Candidates& grid : grids_) {
    for (const std::string& method : slotting_names(grid.scenario().slotting)) {
      if (shard.has(piece++)) searches.emplace_back(grid, method, runner);
    }
  }
  return searches;
}

StudyResult StudyPlan::sweep_result(TrialRunner& runner) const {
  StudyResult result;
  for (const StudyPoint& point : points_) {
    PointResult& each = result.points.emplace_back(point_result(point));
    for (const std::string& method : slotting_names(point.scenario.slotting)) {
      each.entries.push_back(entry_of(point, method, runner.figures(replications_at(point, method)), runner));
    }
    const PointResult& first = result.points[(result.points.size() - 1) % (points_.size() / first_values_)];
    for (StudyEntry& entry : each.entries) {
      entry.versus_baseline = differences_from(each.entry(each.baseline), entry);
      entry.versus_first = differences_from(first.entry(entry.method), entry);
    }
  }
  withdraw_refuted_guesses(result.points);
  result.leader = leader_of(result.points);
  return result;
}

}  // namespace fishbone
