#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "tools/run/comparison.hpp"
#include "tools/run/workers.hpp"
#include "tools/study/store.hpp"
#include "tools/study/study_point.hpp"

namespace fishbone {

/// One replication of one method at one point, which must outlive it.
struct Trial {
  const StudyPoint* point = nullptr;
  std::string method;
  std::size_t number = 0;
};

struct StoredSlotting {
  Slotting slotting;
  Objective history;
  Objective holdout;
};

/// Runs trials in worker processes. What the store has is never run again, and what is run is stored at once.
class Laboratory {
 public:
  Laboratory(Store store, int jobs) : store_(std::move(store)), jobs_(jobs) {}

  int jobs() const { return jobs_; }

  void make_slottings(std::span<const Trial> trials, const Progress& progress);
  /// Makes their slottings first where need be.
  void run(std::span<const Trial> trials, const Progress& progress);

  /// Null if the trial has not been run.
  const RunFigures* find(const Trial& trial);
  /// The first `count` replications, or as many of them in a row as have been run.
  std::vector<RunFigures> runs(const StudyPoint& point, const std::string& method, std::size_t count);
  /// Throws std::runtime_error if it has not been made.
  StoredSlotting slotting(const Trial& trial) const;

  /// What was computed and what was found, in a line.
  std::string account() const;

 private:
  /// Returns how many of the `work` stored a result of their own.
  std::size_t carry_out(std::span<const WorkerJob> work, const Progress& progress) const;
  WorkerJob storing_job(const Trial& trial, const std::string& what, const std::string& key,
                        const std::function<std::string(const Progress&)>& work) const;

  Store store_;
  int jobs_;
  std::map<std::string, RunFigures> known_runs_;
  std::size_t runs_computed_ = 0;
  std::size_t slottings_computed_ = 0;
};

}  // namespace fishbone
