#include "tools/study/study.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/run/findings.hpp"
#include "tools/run/wording.hpp"
#include "tools/study/capacity_answer.hpp"

namespace fishbone {
namespace {

constexpr std::size_t kMostRuns = 200'000;

/// Adds the searches of one swept point.
void add_searches(std::span<const CapacitySearch> searches, StudyResult& result) {
  std::map<Candidate, std::vector<StudyEntry>> entries;
  for (const CapacitySearch& search : searches) {
    for (const auto& [candidate, tried] : search.outcome().tried) {
      entries[candidate].push_back({search.method(), tried.runs, tried.verdict});
    }
  }
  for (const CapacitySearch& search : searches) {
    const auto place = std::distance(entries.begin(), entries.find(search.outcome().chosen));
    result.answers.push_back(answer_of(search, result.points.size() + place));
  }
  Candidates& grid = searches.front().candidates();
  for (auto& [candidate, list] : entries) result.points.push_back({&grid.point(candidate), std::move(list)});
  for (const std::string& note : grid.notes()) note_once(note, result.notes);
}

void add_objectives(StudyResult& result, Laboratory& lab) {
  std::vector<Trial> trials;
  for (const PointResult& each : result.points) {
    for (const StudyEntry& entry : each.entries) trials.push_back({each.point, entry.method});
  }
  lab.make_slottings(trials, {});
  for (PointResult& each : result.points) {
    for (StudyEntry& entry : each.entries) {
      const StoredSlotting stored = lab.slotting({each.point, entry.method});
      entry.history = stored.history;
      entry.holdout = stored.holdout;
    }
  }
}

void add_study_notes(StudyResult& result) {
  const bool is_sweep = result.answers.empty();
  for (const PointResult& each : result.points) {
    if (each.point->inputs->book.holdout().empty()) note_once(kNoHoldoutNote, result.notes);
    if (is_sweep && each.point->scenario.replications == 1) note_once(kOneReplicationNote, result.notes);
    note_settings(each.point->scenario, result.notes);
    for (const StudyEntry& entry : each.entries) {
      note_warnings(entry.runs, result.notes);
      if (is_sweep && mostly_overloaded(entry.runs)) {
        note_once("At overloaded points the load exceeds capacity, so cycle times there mean nothing.",
                  result.notes);
      }
    }
  }
}

}  // namespace

Study::Study(const Scenario& scenario, const std::vector<std::string>& overrides) {
  const StudySettings& settings = scenario.study;
  if (!settings.is_asked()) {
    throw SettingError("study",
                       "there is nothing to study; give study.sweep, or a target in "
                       "study.capacity.orders_per_hour or study.capacity.cycle_time_p95_s");
  }
  input_ = maker_.inputs_of(scenario).report;
  if (!settings.sweep.empty()) first_values_ = settings.sweep.front().values.size();
  std::size_t runs = 0;
  for (SweptScenario& swept : sweep_scenarios(scenario, overrides)) {
    const std::size_t methods = methods_of(swept.scenario).size();
    if (settings.capacity.has_target()) {
      runs += methods * grids_.emplace_back(std::move(swept), maker_).by_cost().size();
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

std::size_t Study::pieces() const {
  std::size_t count = sweep_trials({}).size();
  for (const Candidates& grid : grids_) count += methods_of(grid.scenario()).size();
  return count;
}

void Study::run_shard(Shard shard, Laboratory& lab, const Stages& stages) {
  if (!grids_.empty()) {
    run_searches(shard, lab, stages);
    return;
  }
  std::vector<Trial> trials = sweep_trials(shard);
  std::erase_if(trials, [&](const Trial& trial) { return lab.find(trial) != nullptr; });
  lab.make_slottings(trials, stages("Slotting"));
  lab.run(trials, stages("Replaying " + counted(trials.size(), "run")));
}

StudyResult Study::finish(Laboratory& lab, const Stages& stages) {
  StudyResult result;
  if (grids_.empty()) {
    run_shard({}, lab, stages);
    result = sweep_result(lab);
  } else {
    const std::vector<CapacitySearch> searches = run_searches({}, lab, stages);
    std::span<const CapacitySearch> left = searches;
    for (const Candidates& grid : grids_) {
      const std::size_t methods = methods_of(grid.scenario()).size();
      add_searches(left.first(methods), result);
      left = left.subspan(methods);
    }
  }
  add_objectives(result, lab);
  add_study_notes(result);
  return result;
}

std::vector<Trial> Study::sweep_trials(Shard shard) const {
  std::vector<Trial> trials;
  std::size_t piece = 0;
  for (const StudyPoint& point : points_) {
    for (const std::string& method : methods_of(point.scenario)) {
      for (std::size_t number = 0; std::cmp_less(number, point.scenario.replications); ++number) {
        if (shard.has(piece++)) trials.push_back({&point, method, number});
      }
    }
  }
  return trials;
}

std::vector<CapacitySearch> Study::run_searches(Shard shard, Laboratory& lab, const Stages& stages) {
  std::vector<CapacitySearch> searches;
  std::size_t piece = 0;
  for (Candidates& grid : grids_) {
    for (const std::string& method : methods_of(grid.scenario())) {
      if (shard.has(piece++)) searches.emplace_back(grid, method, lab);
    }
  }
  const Progress progress = stages("Searching, at the longest");
  // Several trials a worker in each round, so that few wait for the round's last.
  const std::size_t round_size = 4 * (lab.jobs() - 1);
  for (std::size_t going = searches.size(); going > 0;) {
    const std::size_t enough = 1 + round_size / std::exchange(going, 0);
    std::vector<Trial> round;
    double share = 0;
    for (CapacitySearch& search : searches) {
      const std::vector<Trial> wanted = search.wanted(enough);
      going += wanted.empty() ? 0 : 1;
      round.insert(round.end(), wanted.begin(), wanted.end());
      share += search.share_done() / static_cast<double>(searches.size());
    }
    lab.run(round, [&](double /*of_the_round*/) {
      if (progress) progress(share);
    });
  }
  return searches;
}

StudyResult Study::sweep_result(Laboratory& lab) const {
  StudyResult result{.points_a_first_value = points_.size() / first_values_};
  for (const StudyPoint& point : points_) {
    PointResult& each = result.points.emplace_back(PointResult{&point});
    for (const std::string& method : methods_of(point.scenario)) {
      each.entries.push_back({method, lab.runs(point, method, point.scenario.replications)});
    }
  }
  return result;
}

}  // namespace fishbone
