#pragma once

#include <deque>
#include <string>
#include <vector>

#include "tools/study/capacity_search.hpp"
#include "tools/study/shard.hpp"
#include "tools/study/study_result.hpp"

namespace fishbone {

/// A scenario's sweep, or its capacity searches: one for each swept point and method.
class Study {
 public:
  /// Checks every point, so bad input is refused before any work. `overrides` are those that `scenario` was
  /// loaded with.
  Study(const Scenario& scenario, const std::vector<std::string>& overrides);
  Study(const Study&) = delete;
  Study& operator=(const Study&) = delete;

  /// How the scenario's orders were read, before any key is swept.
  const InputReport& input() const { return input_; }
  /// What shards divide: the runs of a sweep, or whole searches.
  std::size_t pieces() const;

  /// Stores one shard's part of the work.
  void run_shard(Shard shard, Laboratory& lab, const Stages& stages);
  /// Runs whatever the store lacks, and gathers the result.
  StudyResult finish(Laboratory& lab, const Stages& stages);

 private:
  std::vector<Trial> sweep_trials(Shard shard) const;
  std::vector<CapacitySearch> run_searches(Shard shard, Laboratory& lab, const Stages& stages);
  StudyResult sweep_result(Laboratory& lab) const;

  PointMaker maker_;
  InputReport input_;
  std::size_t first_values_ = 1;
  /// One of these two is empty.
  std::vector<StudyPoint> points_;
  std::deque<Candidates> grids_;
};

}  // namespace fishbone
