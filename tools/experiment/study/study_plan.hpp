#pragma once

#include <deque>
#include <string>
#include <vector>

#include "tools/experiment/shard.hpp"
#include "tools/experiment/study/design_search.hpp"
#include "tools/experiment/study_result.hpp"

namespace fishbone {

/// A scenario's sweep, its capacity searches for each swept point and method, or its choice of a design for
/// each swept point.
class StudyPlan {
 public:
  /// Checks every point, so bad input is refused before any work. `registry` must outlive this.
  StudyPlan(const Scenario& scenario, const Registry& registry);
  StudyPlan(const StudyPlan&) = delete;
  StudyPlan& operator=(const StudyPlan&) = delete;

  const Scenario& scenario() const { return scenario_; }
  /// How the scenario's orders were read, before any key is swept.
  const InputReport& input() const { return input_; }
  /// Of the scenario and of what was read from its files. It must be asked before any work is done.
  std::string digest() const;
  /// What shards divide: the runs of a sweep, whole searches, or the combinations of a design.
  std::size_t pieces() const;
  std::vector<const Scenario*> swept_scenarios() const;

  /// Stores one shard's part of the work.
  void run_shard(Shard shard, TrialRunner& runner);
  /// Runs whatever the store lacks, and gathers the result.
  StudyResult finish(TrialRunner& runner);

 private:
  std::vector<Trial> sweep_trials(Shard shard) const;
  std::deque<MethodSearch> searches_of(Shard shard, TrialRunner& runner);
  StudyResult search_result(const std::deque<MethodSearch>& searches, TrialRunner& runner) const;
  StudyResult sweep_result(TrialRunner& runner) const;

  Scenario scenario_;
  PointMaker maker_;
  InputReport input_;
  std::size_t first_values_ = 1;
  /// Two of these three are empty.
  std::vector<StudyPoint> points_;
  std::deque<Candidates> grids_;
  std::deque<DesignSearch> designs_;
};

}  // namespace fishbone
