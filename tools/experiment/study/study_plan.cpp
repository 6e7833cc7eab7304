#include "tools/experiment/study/study_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "tools/experiment/points/slottings.hpp"
#include "tools/experiment/study/refuted_guesses.hpp"
#include "tools/experiment/workers/digest.hpp"
#include "tools/experiment/workers/stage.hpp"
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

void run_searches(std::deque<MethodSearch>& searches, TrialRunner& runner, const char* stage) {
  const Progress progress = begin_stage(runner.options(), stage);
  // Several trials a worker in each round, so that few wait for the round's last.
  const std::size_t round_size = 2 * (std::max(runner.options().jobs, 1) - 1);
  for (std::size_t going = searches.size(); going > 0;) {
    const std::size_t enough = 1 + round_size / std::exchange(going, 0);
    std::vector<Trial> round;
    double share = 0;
    for (MethodSearch& search : searches) {
      const std::vector<Trial> wanted = search.wanted(enough);
      going += wanted.empty() ? 0 : 1;
      round.insert(round.end(), wanted.begin(), wanted.end());
      share += search.share_done() / static_cast<double>(searches.size());
    }
    runner.run(round, [&](double /*of_the_round*/) { progress(share); });
  }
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
  input_ = maker_.inputs_of(scenario).report;
  scenario_ = maker_.settled(scenario);
  if (!settings.sweep.empty()) first_values_ = settings.sweep.front().values.size();
  std::size_t runs = 0;
  for (SweptScenario& swept : sweep_scenarios(scenario)) {
    const std::size_t methods = slotting_names(swept.scenario.slotting).size();
    if (settings.capacity.has_target()) {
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
  return all;
}

std::size_t StudyPlan::pieces() const {
  std::size_t count = sweep_trials({}).size();
  for (const Candidates& grid : grids_) count += slotting_names(grid.scenario().slotting).size();
  return count;
}

void StudyPlan::run_shard(Shard shard, TrialRunner& runner) {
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
  if (grids_.empty()) {
    run_shard({}, runner);
    return sweep_result(runner);
  }
  std::deque<MethodSearch> searches = searches_of({}, runner);
  run_searches(searches, runner, kSearching);
  StudyResult result = search_result(searches, runner);
  if (std::ranges::any_of(result.answers,
                          [](const CapacityAnswer& answer) { return answer.file.has_value(); })) {
    for (const CapacityAnswer* answer : result.leading_answers())
      searches[answer - result.answers.data()].search().examine_further();
    run_searches(searches, runner, "Examining the answer");
    result = search_result(searches, runner);
  }
  // A swept value may be an assumption, so the design is for the hardest point that any site meets.
  const std::vector<const CapacityAnswer*> leading = result.leading_answers();
  const auto met =
      std::count_if(leading.begin(), leading.end(), [](const CapacityAnswer* answer) { return answer->met; });
  const CapacityAnswer& best = *leading.at(met > 0 ? met - 1 : 0);
  const std::size_t index = &best - result.answers.data();
  Candidates& grid = searches[index].search().candidates();
  const StudyPoint& point = grid.point(best.chosen);
  result.design = {index, grid.design_of(best.chosen), point.inputs->book.catalogue, point.floor(),
                   runner.slotting({&point, best.method}).slotting};
  return result;
}

StudyResult StudyPlan::search_result(const std::deque<MethodSearch>& searches, TrialRunner& runner) const {
  StudyResult result;
  auto next = searches.begin();
  for (const Candidates& grid : grids_) {
    std::vector<const CapacitySearch*> of_point(slotting_names(grid.scenario().slotting).size());
    for (const CapacitySearch*& search : of_point) search = &next++->search();
    add_searches(of_point, runner, result);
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
